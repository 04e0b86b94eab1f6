"""The promise to programs: `public_api.txt` records what they may rely on. Add to it; never take from it."""

import dataclasses
import inspect
from pathlib import Path
from typing import Literal, get_args, get_origin

import nomo
import nomo.spec
from nomo._cli.commands import app

# These come from nomo's functions, and are not to be built by hand.
GIVEN_OUT = {"Cases", "Chart", "Page", "Solution", "Paper", "Reading", "Report"}


def signature(name, function):
    whole = inspect.signature(function)
    bare = [each.replace(annotation=each.empty) for each in whole.parameters.values()]
    return name + str(whole.replace(parameters=bare, return_annotation=whole.empty))


def names():
    for module in (nomo, nomo.spec):
        for name in module.__all__:
            thing, path = getattr(module, name), f"{module.__name__}.{name}"
            built = inspect.isclass(thing) and name not in GIVEN_OUT and thing.__init__ is not dict.__init__
            yield signature(path, thing) if inspect.isfunction(thing) or built else path
            if get_origin(thing) is Literal:
                yield " ".join([path, *get_args(thing)])
            if name in GIVEN_OUT and dataclasses.is_dataclass(thing):
                yield " ".join([path, *(field.name for field in dataclasses.fields(thing))])
            for member, value in vars(thing).items() if inspect.isclass(thing) else ():
                if not member.startswith("_") and (inspect.isfunction(value) or isinstance(value, property)):
                    yield signature(f"{path}.{member}", getattr(value, "fget", value))
    for name, command in app.commands.items():
        yield " ".join(
            ["nomo", name, *(flag for each in command.params for flag in (*each.opts, *each.secondary_opts))]
        )
    for chart in (chart.describe() for chart in nomo.catalogue()):
        for part in ("inputs", "results"):
            yield " ".join([chart["id"], part, *(f"{entry['name']}[{entry['unit']}]" for entry in chart[part])])


def test_the_public_api_is_as_recorded():
    assert list(names()) == Path(__file__).with_name("public_api.txt").read_text(encoding="utf-8").splitlines()
