"""The wording of this package."""

from nomo.spec import Words

WORDS = Words(__file__, "common")
