"""Writing systems whose letters do not simply stand one after another, from left to right."""

import re

from nomo._base.errors import NomoError, quoted

_RIGHT_TO_LEFT = re.compile("[\u0590-\u06ff\u0750-\u077f\ufb1d-\ufdff\ufe70-\ufefc]")
# Syriac, Thaana, N'Ko, the scripts of India, Tibetan, Burmese, Khmer and Mongolian need a shaping engine.
_NOT_SET = re.compile("[\u0700-\u074f\u0780-\u0dff\u0f00-\u109f\u1780-\u18af]")


def runs_right_to_left(text: str) -> bool:
    return bool(_RIGHT_TO_LEFT.search(text))


def as_printed(text: str, alone: bool) -> str:
    """The letters from left to right, Arabic ones in their joined forms.

    Text that stands `alone` on its line takes the direction of its first letter; the sheet's own runs to the right.
    """
    if text.isascii():
        return text
    if _NOT_SET.search(text):
        raise NomoError(f"nomo cannot join the letters of {quoted(text)} correctly; write it in another script")
    if not runs_right_to_left(text):
        return text
    from arabic_reshaper import ArabicReshaper
    from bidi.algorithm import get_display

    joined = ArabicReshaper({"delete_harakat": False, "support_ligatures": True, "ARABIC LIGATURE ALLAH": False})
    return str(get_display(joined.reshape(text), base_dir=None if alone else "L"))
