"""Many sheets in one PDF."""

from pathlib import Path

from nomo._catalogue import addresses
from nomo._chart import chart
from nomo._files import write
from nomo._render import format_of


def book(
    output: str | Path,
    *,
    paper: str = "A4",
    landscape: bool | None = None,
    units: str | None = None,
    lang: str = "en",
    template: str | Path = "office",
) -> int:
    """Write the whole catalogue as one PDF, and return its number of pages."""
    from nomo._render.pdf import to_pdf

    format_of(Path(output), ("pdf",))
    charts = [
        chart(name, paper=paper, landscape=landscape, units=units, lang=lang, template=template) for name in addresses()
    ]
    write(Path(output), to_pdf((each.render()._drawing for each in charts), "nomo"))
    return len(charts)
