"""Text in a code page is read right, or gets a message."""

from pathlib import Path

import pytest
from list_helpers import beams

import nomo

LATIN = [
    ("Podciąg Łódź", "cp1250"),
    ("Żebro główne", "cp1250"),
    ("Nosník střešní", "cp1250"),
    ("Kiriş", "cp1254"),
    ("Träger über Tür", "mac_roman"),
    ("Träger über Tür", "cp850"),
]
WESTERN = ["Poutre à côté", "¿Viga nº1 baño?", "Bjælke på tårn", "Þak burðarþol", "Ação", "19¾in ½l b·h³ £5", "Œuvre ©"]
OTHERS = [
    ("Průvlak č. 1", "cp1250"),
    ("Grindă", "cp1250"),
    ("Első gerenda", "cp1250"),
    ("Балка", "cp1251"),
    ("Д1", "cp1251"),
    ("Δοκός", "cp1253"),
    ("δx", "cp1253"),
    ("Döşeme", "cp1254"),
    ("קורה", "cp1255"),
    ("جسر", "cp1256"),
    ("Pārsedze", "cp1257"),
    ("Poutre étage", "mac_roman"),
    ("大梁", "shift_jis"),
    ("北", "shift_jis"),
    ("梁1", "gbk"),
    ("主樑", "big5"),
    ("큰보", "cp949"),
]


def listed(name, encoding):
    return f"Member,M_Ed,b,d\r\n{name},400,300,500\r\n".encode(encoding)


@pytest.mark.parametrize(("name", "encoding"), [*LATIN, *((name, "cp1252") for name in WESTERN)])
def test_a_latin_code_page_is_found_and_named(run, name, encoding):
    result = beams(run, listed(name, encoding))
    assert result.members == [name]
    assert f"read as {encoding}" in result.warnings[0]


def test_german_needs_no_warning(run):
    result = beams(run, listed("„Träger“ Ø12 – Maß 30° N/mm² kN/m³", "cp1252"))
    assert (result.members, result.warnings) == (["„Träger“ Ø12 – Maß 30° N/mm² kN/m³"], [])


@pytest.mark.parametrize(("name", "encoding"), OTHERS)
def test_any_other_gets_a_message_and_can_be_named(run, name, encoding):
    assert "--encoding" in beams(run, listed(name, encoding)).err
    result = beams(run, listed(name, encoding), "--encoding", encoding)
    assert (result.members, result.warnings) == ([name], [])


@pytest.mark.parametrize("encoding", ["polish", "hex", "ascii"])
def test_a_wrong_name_of_an_encoding(run, encoding):
    result = beams(run, listed("Träger", "cp1252"), "--encoding", encoding)
    assert result.status == 2
    assert encoding in result.errors[0]


def test_a_spec_file_is_read_in_the_same_way(run):
    text = 'format = 1\ntitle = "Podciąg Łódź"\nequation = "y = 2*x"\n[variables]\nx.range = [1, 9]\ny = {}'
    Path("spec.toml").write_bytes(text.encode("cp1250"))
    result = run("show", "spec.toml")
    assert "Podciąg Łódź" in result.out
    assert result.err.startswith("nomo: warning: spec.toml is read as cp1250")
    with pytest.warns(UnicodeWarning, match="cp1250"):
        nomo.chart("spec.toml")
