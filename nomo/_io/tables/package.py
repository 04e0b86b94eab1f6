"""The parts of a workbook that is a zip file."""

import posixpath
from typing import NamedTuple
from xml.etree import ElementTree
from zipfile import ZipFile


class Related(NamedTuple):
    """A part that another refers to. `kind` is a word such as "worksheet" or "styles"."""

    kind: str
    part: str


def related_parts(archive: ZipFile, part: str) -> dict[str, Related]:
    """By the ids that a part knows them by."""
    folder, name = posixpath.split(part)
    relations = ElementTree.fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    return {
        relation.attrib["Id"]: Related(
            kind=posixpath.basename(relation.attrib["Type"]),
            part=posixpath.normpath(posixpath.join(folder, relation.attrib["Target"])).lstrip("/"),
        )
        for relation in relations
    }


def main_part(archive: ZipFile) -> str:
    """The part that lists the worksheets of an xlsx or xlsb file."""
    related = related_parts(archive, "").values() if "_rels/.rels" in archive.namelist() else ()
    return next((each.part for each in related if each.kind == "officeDocument"), "xl/workbook.xml")


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]


def attributes(element: ElementTree.Element) -> dict[str, str]:
    """Without their namespaces."""
    return {local_name(name): value for name, value in element.attrib.items()}
