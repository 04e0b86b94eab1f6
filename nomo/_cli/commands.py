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
_PAPER = Option(metavar="SIZE", help="A4, A3, A2, letter or tabloid.")
Paper = Annotated[str, _PAPER]
Landscape = Annotated[bool | None, Option("--landscape/--portrait", help="Default: what suits the chart.")]
Units = Annotated[str | None, Option(metavar="SYSTEM", help="si, technical or us; also the unit of a bare number.")]
_LANG = Option(metavar="CODE", help="en or de.")
Lang = Annotated[str, _LANG]
_TEMPLATE = Option(metavar="NAME|FILE", help="office, period, plain, or a template file.")
Template = Annotated[str, _TEMPLATE]
Folder = Annotated[Path, Option("-o", "--output", metavar="DIR", help="A folder.")]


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
    output: Annotated[Path, Option("-o", "--output", metavar="FILE", help="A .pdf, .svg, .png, .eps or .html file.")],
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
    console.warn(page.warnings)


@app.command()
def solve(
    chart: Name,
    values: Pairs = None,
    output: Annotated[
        Path | None,
        Option("-o", "--output", metavar="FILE", help="Also draw the case; with --cases, a .csv or .pdf file."),
    ] = None,
    cases: Annotated[Path | None, Option(metavar="FILE", help="Solve each row of a .csv or .xlsx file.")] = None,
    json: Json = False,
    paper: Paper = "A4",
    landscape: Landscape = None,
    units: Units = None,
    lang: Lang = "en",
    template: Template = "office",
) -> int:
    """Solve a case, or a list of them; with -o, also construct it on the sheet."""
    chosen = nomo.chart(chart, paper=paper, landscape=landscape, units=units, lang=lang, template=template)
    if cases:
        if json:
            raise NomoError("--cases writes CSV or PDF; leave out --json")
        return _solve_cases(chosen.solve_cases(cases, **_values(values)), output)
    solution = chosen.solve(**_values(values))
    if output:
        solution.render().save(output)
    if json:
        console.print_json(solution.as_dict())
    else:
        console.print_solution(solution, chosen.describe())
    return 0


def _solve_cases(solved: "nomo.Cases", output: Path | None) -> int:
    if output:
        with console.progress_bar() as progress:
            solved.save(output, progress)
    else:
        print(solved.csv(), end="")
    console.warn(solved.warnings)
    for error in solved.errors:
        console.complain(f"error: {error}")
    return 2 if solved.errors else 0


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
    starter: Annotated[
        str, Argument(metavar="[STARTER]", help="nomogram, compound, scale, book or template.")
    ] = "nomogram",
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
    source: Annotated[Path | None, Argument(metavar="[BOOK.toml]", help="Left out: the whole catalogue.")] = None,
    paper: Annotated[str | None, _PAPER] = None,
    landscape: Landscape = None,
    units: Units = None,
    lang: Annotated[str | None, _LANG] = None,
    template: Annotated[str | None, _TEMPLATE] = None,
) -> None:
    """Bind charts into one PDF, with a cover and contents."""
    with console.progress_bar() as progress:
        warnings = nomo.book(
            output,
            source,
            paper=paper,
            landscape=landscape,
            units=units,
            lang=lang,
            template=template,
            progress=progress,
        )
    console.warn(warnings)


@app.command()
def figures(
    output: Folder,
    source: Annotated[
        str | None, Option(metavar="NAME", help="schlueter, conjugate, fixity, oengo or bachmann.")
    ] = None,
    figure: Annotated[str | None, Option(metavar="NUMBER", help="One figure of that source, such as 29a.")] = None,
    paper: Paper = "A4",
    landscape: Landscape = None,
    units: Units = None,
    lang: Lang = "en",
    template: Template = "period",
) -> None:
    """Write the historical figures as SVG and PDF, and an atlas of them."""
    with console.progress_bar() as progress:
        nomo.figures(
            output,
            source,
            figure,
            paper=paper,
            landscape=landscape,
            units=units,
            lang=lang,
            template=template,
            progress=progress,
        )


@app.command()
def gallery(
    output: Folder,
    paper: Paper = "A4",
    landscape: Landscape = None,
    units: Units = None,
    lang: Lang = "en",
    template: Template = "office",
) -> None:
    """Write an index of the catalogue for a browser, with each chart's page and PDF."""
    with console.progress_bar() as progress:
        index = nomo.gallery(
            output, paper=paper, landscape=landscape, units=units, lang=lang, template=template, progress=progress
        )
    print(index)
