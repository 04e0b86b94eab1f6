"""The type of an equation that serves both a single point and a curve."""

from typing import TypeVar

from nomo.spec import Numbers

#: Like `Numbers`, but the type checker knows that one number in gives one number out.
Alike = TypeVar("Alike", float, Numbers)
