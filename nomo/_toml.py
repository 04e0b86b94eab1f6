"""Spec, book and template files: TOML, checked against a schema, with a format version."""

import re
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Any, TypeVar

import msgspec
import msgspec.inspect

from nomo._errors import NomoError, quoted, unknown
from nomo._files import read_text

FORMAT = 1
T = TypeVar("T")
Short = Annotated[str, msgspec.Meta(max_length=200)]


class Schema(msgspec.Struct, forbid_unknown_fields=True, kw_only=True):
    """A table of a file."""


def read_toml(path: Path) -> dict[str, Any]:
    """The file's tables, without its `format` key."""
    # Text pasted from a page or a mail may have no-break spaces, which TOML does not count as space.
    text = read_text(path).replace("\u00a0", " ")
    if re.search(r"^[ \t]*\[*(?:[\w\"' -]+\.){30}[\w\"'. -]*[=\]]", text, re.MULTILINE):
        raise NomoError(f"{path} is nested too deeply")
    try:
        content = tomllib.loads(text)
    except RecursionError:
        raise NomoError(f"{path} is nested too deeply") from None
    except ValueError as error:
        raise NomoError(f"{path} is not valid TOML: {error}") from None
    version = content.pop("format", None)
    if version is None:
        raise NomoError(f"{path} does not name its format; put the line 'format = {FORMAT}' at the top")
    if not isinstance(version, int) or isinstance(version, bool):
        raise NomoError(f"{path}: write 'format = {FORMAT}', with the number bare")
    if version != FORMAT:
        raise NomoError(f"{path} has format {quoted(version)}, and this release reads format {FORMAT}")
    return content


def checked(content: object, schema: type[T], where: object) -> T:
    """The content as the schema's type, or an error that names the key."""
    try:
        return msgspec.convert(content, schema)
    except msgspec.ValidationError as error:
        for place, key, known in _strangers(content, msgspec.inspect.type_info(schema), ""):
            raise NomoError(f"{where}: {place}{unknown('key', key, known)}") from None
        message = (
            str(error).replace("`$.", "`").replace("`", "'").replace("Object missing required field", "missing key")
        )
        raise NomoError(f"{where}: {message[0].lower()}{message[1:]}") from None


def _strangers(content: object, info: msgspec.inspect.Type, place: str) -> Iterator[tuple[str, str, list[str]]]:
    if isinstance(info, msgspec.inspect.UnionType):
        for member in info.types:
            yield from _strangers(content, member, place)
    elif isinstance(info, msgspec.inspect.StructType) and isinstance(content, dict):
        fields = {field.encode_name: field.type for field in info.fields}
        for key, value in content.items():
            if key in fields:
                yield from _strangers(value, fields[key], f"{place}{key}: ")
            else:
                yield place, key, list(fields) + ([] if place else ["format"])
