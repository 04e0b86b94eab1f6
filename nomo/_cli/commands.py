"""The commands. Each is a few lines on top of the Python API."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer
from typer import Argument, Option

import nomo
from nomo._cli import console
from nomo._errors import NomoError, quoted

app = typer.Typer(
    help="Print-ready design charts and nomograms for reinforced concrete.",
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

Name = Annotated[str, Argument(metavar="CHART", help="A chart's id, or a spec file.")]
Pairs = Annotated[list[str] | None, Argument(metavar="[NAME=VALUE]...", help='Values, such as b=30cm or "M=8 tf*m".')]
Json = Annotated[bool, Option("--json", help="Print JSON.")]
Paper = Annotated[str, Option(metavar="SIZE", help="A4, A3, A2, letter or tabloid.")]
Landscape = Annotated[bool | None, Option("--landscape/--portrait", help="Default: what suits the chart.")]
Units = Annotated[str | None, Option(metavar="SYSTEM", help="si, technical or us; also the unit of a bare number.")]
Lang = Annotated[str, Option(metavar="CODE", help="en or de.")]
Template = Annotated[str, Option(metavar="NAME|FILE", help="office, period, plain, or a template file.")]


def _values(pairs: list[str] | None) -> dict[str, str]:
    values: dict[str, str] = {}
    for pair in pairs or ():
        name, equals, value = (part.strip() for part in pair.partition("="))
        if not (name and equals):
            raise NomoError(f"{quoted(pair)} is not of the form name=value; quote a value that has spaces")
        if name in values:
            raise NomoError(f"{quoted(name)} is given twice")
        values[name] = value
    return values


@app.command("list")
def list_charts(json: Json = False, lang: Lang = "en") -> None:
    """List the charts."""
    charts = [chart.describe() for chart in nomo.catalogue(lang=lang)]
    if json:
        console.print_json([{key: chart[key] for key in ("id", "title", "summary", "source")} for chart in charts])
    else:
        console.print_columns([(chart["id"], chart["title"]) for chart in charts])


@app.command()
def show(chart: Name, json: Json = False, units: Units = None, lang: Lang = "en") -> None:
    """Show a chart's inputs, defaults, units, limits and source."""
    description = nomo.chart(chart, units=units, lang=lang).describe()
    (console.print_json if json else console.print_description)(description)


@app.command()
def render(
    chart: Name,
    output: Annotated[Path, Option("-o", "--output", metavar="FILE", help="A .pdf, .svg, .png or .eps file.")],
    values: Pairs = None,
    paper: Paper = "A4",
    landscape: Landscape = None,
    units: Units = None,
    lang: Lang = "en",
    template: Template = "office",
) -> None:
    """Draw a chart. Values left out come from its example."""
    chosen = nomo.chart(chart, paper=paper, landscape=landscape, units=units, lang=lang, template=template)
    page = chosen.render(**_values(values))
    page.save(output)
    if page.form:
        print(f"form: {page.form}")
    for warning in page.warnings:
        console.complain(f"warning: {warning}")


@app.command()
def solve(
    chart: Name,
    values: Pairs = None,
    output: Annotated[Path | None, Option("-o", "--output", metavar="FILE", help="Also draw the case.")] = None,
    json: Json = False,
    paper: Paper = "A4",
    landscape: Landscape = None,
    units: Units = None,
    lang: Lang = "en",
    template: Template = "office",
) -> None:
    """Solve a case; with -o, also construct it on the sheet."""
    chosen = nomo.chart(chart, paper=paper, landscape=landscape, units=units, lang=lang, template=template)
    solution = chosen.solve(**_values(values))
    if output:
        solution.render().save(output)
    if json:
        console.print_json(solution.as_dict())
    else:
        console.print_solution(solution, chosen.describe())


@app.command()
def verify(
    chart: Name,
    values: Pairs = None,
    json: Json = False,
    paper: Paper = "A4",
    landscape: Landscape = None,
    units: Units = None,
    lang: Lang = "en",
    template: Template = "office",
) -> int:
    """Read a sheet's SVG back with a straightedge, against its equations."""
    chosen = nomo.chart(chart, paper=paper, landscape=landscape, units=units, lang=lang, template=template)
    report = chosen.render(**_values(values)).verify()
    if json:
        console.print_json(asdict(report))
    else:
        console.print_report(report)
    return 0 if report.passed else 1


@app.command()
def new(
    starter: Annotated[str, Argument(metavar="[STARTER]", help="nomogram, compound, scale or template.")] = "nomogram",
    output: Annotated[Path | None, Option("-o", "--output", metavar="FILE", help="A new .toml file.")] = None,
) -> None:
    """Write a commented file to start from; without -o, print it."""
    from nomo._starters import starter_text, write_starter

    if output:
        write_starter(starter, output)
    else:
        print(starter_text(starter), end="")


@app.command()
def book(
    output: Annotated[Path, Option("-o", "--output", metavar="FILE", help="A .pdf file.")],
    paper: Paper = "A4",
    landscape: Landscape = None,
    units: Units = None,
    lang: Lang = "en",
    template: Template = "office",
) -> None:
    """Bind the whole catalogue into one PDF."""
    pages = nomo.book(output, paper=paper, landscape=landscape, units=units, lang=lang, template=template)
    print(f"{output}: {pages} pages")
