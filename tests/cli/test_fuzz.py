"""Damaged input is read or refused, and never anything else. `--effort 100` runs for minutes."""

import io
import math
import zipfile
from random import Random

import openpyxl
import pytest
from helpers import ROOT

import nomo
from nomo._base.units import DIMENSIONAL, NUMBER
from nomo._io.quantities import read_quantity
from nomo._nomogram.equation.parser import parse

PIECES = [
    *"()[]{}\"'=.,;:*/^+-_#\\\n\t %e019", "**", "\0", "\ufeff", "²", "½", "−", "٣", "𝟗", "μ", "°C", "dB",
    "nan", "inf", "true", "1e400", "1e-400", "9" * 400, "-1", "[]", "{}", '""',
    "sqrt(", "^-9", "/0", "kg", "{x}", "$", "1979-05-27", "none",
]  # fmt: skip


def damaged(text, random):
    for _ in range(random.choice([1, 1, 2, 4])):
        start = random.randrange(len(text) + 1)
        if random.random() < 0.4 and " = " in text[start:]:
            start = text.index(" = ", start) + 3
            text = text[:start] + random.choice(PIECES) + "\n" + text[start:].partition("\n")[2]
        else:
            source = random.randrange(len(text) + 1)
            piece = random.choice([random.choice(PIECES), "", text[source : source + 12]])
            text = text[:start] + piece + text[start + random.choice([0, 1, 3]) :]
    return text


def survives(read, samples, count, damage=damaged):
    random, refused = Random(count), 0
    for _ in range(count):
        given = damage(random.choice(samples), random)
        try:
            read(given)
        except nomo.NomoError:
            refused += 1
        except Exception as error:
            raise AssertionError(ascii(given)[:2000]) from error
    assert 0 < refused < count


@pytest.fixture
def saved(tmp_path):
    def save(content, name="given.toml"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return save


def test_equations(effort):
    samples = ["M=q*l^2/8", "1/sqrt(f)=-2*log10(k/3.7+2.51/(Re*sqrt(f)))", "y=min(abs(x),2e3)**-pi"]
    samples += ["y=2√f'c|x-a|[1+e^-x]²", "y=sin²(45°+x/2)(a)(b)÷½π"]
    survives(parse, samples, 1500 * effort)


def test_quantities(effort):
    def read(text):
        assert not math.isnan(read_quantity(text, Random(text).choice([NUMBER, *DIMENSIONAL]), None))

    survives(read, ["30 cm", "1.250,5 kg/cm2", "8 tf*m", "3/4", "2e3 N/(mm mm)", "5 %"], 1000 * effort)


def test_spec_files(saved, effort):
    files = [*sorted(ROOT.glob("docs/examples/*.toml")), ROOT / "tests/formats/1/spec.toml"]
    survives(lambda text: nomo.chart(saved(text)).describe(), [file.read_text("utf-8") for file in files], 150 * effort)


def test_equations_with_units(saved, effort):
    head = 'variables.a = { range = [1, 2], unit = "deg" }\nvariables.T = { range = [1, 9], unit = "°C" }\n'
    head += 'variables.y = { unit = "%" }\nconstants.k = "3 °F"\nconstants.m = "2 kg"\nformat = 1\n'
    samples = ["y = tan(45 + a/2)^2*(T - k)/(T + 273.15)*m/m", "y = max(0, radians(a)*100)^(k/T) + atan(m^9/m^9)/1000"]

    def read(equation):
        for key in ("", "convert = true\n"):
            nomo.chart(saved(f"{head}{key}equation = '''{equation}'''")).solve(a=1.5, T=4)

    survives(read, samples, 150 * effort)


def test_templates(saved, effort):
    sample = (ROOT / "tests/formats/1/template.toml").read_text("utf-8").replace("logo.png", "")
    survives(lambda text: nomo.chart("fixity-moments", template=saved(text)).render(), [sample], 25 * effort)


def test_books(saved, tmp_path, effort):
    sample = 'format = 1\n[values]\nq = 9\n[[sheet]]\nchart = "fixity-moments"\ntitle = "T"\nsweep = { l = [5] }'
    survives(lambda text: nomo.book(tmp_path / "out.pdf", saved(text)), [sample], 40 * effort)


def test_lists_of_members(saved, effort):
    chart, samples = (
        nomo.chart("fixity-moments"),
        ['Name,l [m],q,fixity\n"A",6.5,20,0.5\n', "l;q (t/m);fixity\n6,5;2;1"],
    )
    survives(lambda text: chart.solve_cases(saved(text, "given.csv")).csv(), samples, 400 * effort)


def test_curves(saved, effort):
    def read(text):
        curve = saved(text, "given.csv") if "strain" in text else text
        nomo.chart("oengo-section").solve(b=300, h=450, Fe=400, curve=curve)

    survives(read, ["strain [%],stress\n0.11,235\n2,236\n10,340\n", "1.1:235; 20:236; 100:340 MPa"], 200 * effort)


def test_workbooks(saved, effort):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in (["l", "q", "fixity"], [6.5, "20", 0.5], [4, "=A2", True]):
        book.active.append(row)
    book.save(file)

    def damage(sample, random):
        out, parts = io.BytesIO(), zipfile.ZipFile(sample)
        with zipfile.ZipFile(out, "w") as archive:
            for name in parts.namelist():
                text = parts.read(name).decode()
                archive.writestr(name, damaged(text, random) if "sheet1" in name else text)
        return out.getvalue()

    survives(
        lambda data: nomo.chart("fixity-moments").solve_cases(saved(data, "given.xlsx")).csv(),
        [file],
        60 * effort,
        damage,
    )


@pytest.mark.parametrize(
    ("x", "example", "message"),
    [
        ("range = [1e-300, 5]", 2, "ordinary size"),
        ("range = [1, 5]", "inf", "example: x"),
        ("range = [1, 5]", "nan", "example: x"),
        ("ticks = [1, 1.0001, 5]", 1, "0.8 mm apart"),
    ],
)
def test_numbers_that_parse_but_cannot_be_drawn(saved, x, example, message):
    head = 'format = 1\nequation = "y = x*z"\n[variables]\nz.range = [1, 9]\ny = {}\n'
    text = f"{head}x.{x}\n[example]\nx = {example}"
    with pytest.raises(nomo.NomoError, match=message):
        nomo.chart(saved(text)).render()
