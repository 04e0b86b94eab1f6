"""A whole sheet: the frame, the notes, and the panels in all the room that is left."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from nomo._drawing import Drawing, Item
from nomo._errors import NomoError
from nomo._layout.frame import PADDING, RULER_STRIP, SMALL_PT, Frame, Leaf
from nomo._layout.notes import Notes, Section
from nomo._layout.panels import draw_panels
from nomo._layout.studio import WORDS, Studio, leading
from nomo._text import Text, joined, plain
from nomo.spec import Sheet

_COLUMN = 62.0
_SIDE_WIDTHS = (62.0, 70.0, 80.0, 92.0)
_LEAST_HEIGHT = 108.0


@dataclass(frozen=True)
class Wording:
    """The text around a sheet's panels."""

    name: str
    title: Text
    subtitle: Text
    constants: Text
    steps: Sequence[Text]
    example: Sequence[Text]
    limits: Sequence[Text]
    footnotes: Sequence[Text]


def lay_out(
    studio: Studio, leaf: Leaf, sheet: Sheet, wording: Wording, accuracy: Callable[[Sequence[Item]], Text]
) -> Drawing:
    """The page. `accuracy` is given the drawn panels, and says in a line how well they read, or refuses."""
    frame, page = Frame(studio, leaf), studio.template.page
    frame.title(wording.title, wording.subtitle, wording.constants)
    frame.title_block(wording.name)
    footnotes, width = wording.footnotes, frame.free.width - 2 * PADDING
    widest = WORDS("accuracy", error=0.0123, typical=0.0123, worst=0.0123) if page.notes else ""
    lines = sum(len(studio.wrap(text, width, SMALL_PT)) for text in (*footnotes, widest))
    foot = frame.cut_bottom(lines * leading(SMALL_PT) + 2.0).inset(PADDING, 1.0, PADDING, 1.0)
    if page.notes:
        _notes(frame, sheet, wording)
    if frame.free.height < _LEAST_HEIGHT:
        raise NomoError("the text leaves too little room for the chart; shorten it, or use larger paper")
    if page.title_block:
        frame.ruler(frame.free.left, frame.free.bottom + 3.0, upright=True)
    area = frame.free.grown(-PADDING).inset(RULER_STRIP * page.title_block - 1, 0, 0, 0)
    panels = draw_panels(studio, sheet.body, area)
    stated = accuracy(panels)
    frame.paragraphs([*footnotes, stated if page.notes else ""], foot, SMALL_PT)
    return Drawing(*leaf.size, plain(wording.title, studio.locale), [*panels, *frame.items])


def _notes(frame: Frame, sheet: Sheet, wording: Wording) -> None:
    """Beside the chart on a landscape page, if they fit there, and otherwise below it."""
    studio, free = frame.studio, frame.free
    symbols = [
        joined((v.caption(studio.locale.units, labelled=False), v.label), ": ") for v in sheet.symbols if v.label
    ]
    sections = [
        Section(WORDS("equations"), sheet.equations, airy=True),
        Section(WORDS("symbols"), symbols),
        Section(WORDS("steps"), wording.steps, numbered=True),
        Section(WORDS("example"), wording.example),
        Section(WORDS("limits"), wording.limits),
    ]
    if not sheet.sketch and not any(section.paragraphs for section in sections):
        return
    for width in _SIDE_WIDTHS if frame.leaf.landscape and _is_tall(studio, sheet, sections) else ():
        notes = Notes(studio, sheet.sketch, sections, width, 1)
        if notes.height <= free.height - 2 * PADDING:
            frame.free = free.inset(0, 0, width + 2 * PADDING, 0)
            frame.rule((frame.free.right, free.bottom), (frame.free.right, free.top))
            frame.items += notes.draw(frame.free.right + PADDING, free.top - PADDING)
            return
    columns = round(free.width / _COLUMN) if sheet.sketch or any(s.paragraphs for s in sections[1:]) else 1
    notes = Notes(studio, sheet.sketch, sections, free.width - 2 * PADDING, columns)
    strip = frame.cut_bottom(notes.height + 2 * PADDING - 1)
    frame.items += notes.draw(strip.left + PADDING, strip.top - PADDING + 0.5)


def _is_tall(studio: Studio, sheet: Sheet, sections: Sequence[Section]) -> bool:
    """A few lines go under the chart, where they take less of the page than a column would."""
    return Notes(studio, sheet.sketch, sections, _COLUMN, 1).height > 45
