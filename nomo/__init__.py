"""Print-ready design charts and nomograms for reinforced concrete.

The names listed here and in `nomo.spec` are the public API. They are imported on first use, so that
the command line answers at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from nomo._api.book import book
    from nomo._api.chart import Chart, Solution, catalogue, chart
    from nomo._api.figures import figures
    from nomo._api.gallery import gallery
    from nomo._api.member_list import Cases
    from nomo._api.page import Page
    from nomo._base.errors import NomoError
    from nomo._proof.report import Report
    from nomo._values.statement import Result

__all__ = [
    "Cases",
    "Chart",
    "NomoError",
    "Page",
    "Report",
    "Result",
    "Solution",
    "book",
    "catalogue",
    "chart",
    "figures",
    "gallery",
]

_HOMES = {
    "Cases": "_api.member_list",
    "Chart": "_api.chart",
    "NomoError": "_base.errors",
    "Page": "_api.page",
    "Report": "_proof.report",
    "Result": "_values.statement",
    "Solution": "_api.chart",
    "book": "_api.book",
    "catalogue": "_api.chart",
    "chart": "_api.chart",
    "figures": "_api.figures",
    "gallery": "_api.gallery",
}


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'nomo' has no attribute {name!r}")
    return getattr(import_module(f"nomo.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "spec"]
