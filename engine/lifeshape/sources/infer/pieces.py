"""One table in several pieces: after a page break, or side by side. Its ages must go on."""

from collections.abc import Sequence

import polars as pl

from lifeshape.sources.cells.gathering import rows_in
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Sheet
from lifeshape.sources.infer.headers import read_header
from lifeshape.sources.infer.sections import Section
from lifeshape.sources.recipe import Piece
from lifeshape.sources.vocabulary.cells import parse_age
from lifeshape.sources.vocabulary.header import BASES, VALUES, Meaning
from lifeshape.sources.vocabulary.words import extract_meanings, words

_Headings = Sequence[tuple[str, Meaning]]
_MOST_PANELS = 12
_DERIVED = set(VALUES) - set(BASES)


def with_pieces_joined(sheet: Sheet, sections: Sequence[Section], flags: Flags) -> list[Section]:
    named = Flags(columns=flags.columns)  # so that the headers which no flag names are known too
    joined: list[Section] = []
    for section in (_with_panels_below(sheet, section, named) for section in sections):
        if joined and _goes_on(sheet, joined[-1], section, named):
            first = joined.pop()
            titles = list(dict.fromkeys([*first.titles, *section.titles]))
            later = (
                p._replace(title=titles.index(section.titles[p.title])) for p in section.pieces
            )
            section = first._replace(titles=titles, pieces=[*first.pieces, *later])
        joined.append(section)
    return joined


def _headings(section: Section, flags: Flags) -> _Headings:
    return read_header(section.header, max(map(len, section.header), default=0), flags)


def _age_places(headings: _Headings) -> list[int]:
    """A flag may name the first by its place. The others have its text."""
    texts = {text for text, meaning in headings if meaning.role == "age"}
    return [place for place, (text, _) in enumerate(headings) if text in texts]


def _are_alike(first: _Headings, later: _Headings) -> bool:
    """A caption may stand over the first alone. One column that can be derived may differ more."""
    differing = [
        (meaning, other)
        for (text, meaning), (other_text, other) in zip(first, later, strict=False)
        if not f" {_bare(text)}".endswith(f" {_bare(other_text)}")
    ]
    return len(differing) < 2 and all(
        meaning[2:] == other[2:] and meaning.role == other.role and meaning.role in _DERIVED
        for meaning, other in differing
    )


def _bare(text: str) -> str:
    return " ".join(extract_meanings(words(text), "continued")[1])


def _ages(sheet: Sheet, piece: Piece, place: int) -> list[int]:
    cells = rows_in(sheet, [piece._replace(first_column=0)])["cells"]
    texts = cells.list.get(piece.first_column + place, null_on_oob=True).drop_nulls()
    return [age.start for age in map(parse_age, texts.unique(maintain_order=True)) if age]


def _follows(earlier: list[int], later: list[int]) -> bool:
    """With no gap. Each may have several runs of ages, from several pages."""
    if not later or not set(earlier).isdisjoint(later):
        return False
    step = later[1] - later[0] if later[1:] else 5
    return any(0 < later[0] - age <= step for age in earlier)


def _goes_on(sheet: Sheet, first: Section, later: Section, flags: Flags) -> bool:
    headings = _headings(first, flags)
    if first.titles[0] not in later.titles and first.titles[-1] not in later.titles:
        return False
    place = next(iter(_age_places(headings)), 0)
    last = first.pieces[-1]._replace(lines=first.pieces[-1].lines[-1:])
    next_rows = later.pieces[0]._replace(lines=later.pieces[0].lines[:2])
    is_next = _follows(_ages(sheet, last, place), _ages(sheet, next_rows, place))
    return is_next and _are_alike(headings, _headings(later, flags))


def _with_panels_below(sheet: Sheet, section: Section, flags: Flags) -> Section:
    headings = _headings(section, flags)
    places = _age_places(headings)
    if not 1 < len(places) <= _MOST_PANELS:
        return section
    if (width := places[1] - places[0]) <= places[0] or not headings[places[0]][0]:
        return section
    starts = range(0, len(places) * width, width)
    # After the last there may be no blank column, or one of notes.
    ends = [*starts[1:], starts[-1] + max(n for n in range(width) if headings[n][0]) + 1]
    if not all(_are_alike(headings, headings[a:b]) for a, b in zip(starts, ends, strict=True)):
        return section
    ages = [_ages(sheet, section.pieces[0]._replace(first_column=n), places[0]) for n in starts]
    if not all(map(_follows, ages, ages[1:])):
        return section
    pieces = []
    for piece in section.pieces:
        rows = rows_in(sheet, [piece])
        for start in starts:
            filled = rows.filter(pl.col("cells").list.slice(start, width).list.join("") != "")
            pieces.append(Piece(piece.title, filled["line"].to_numpy(), start))
    return section._replace(header=tuple(row[:width] for row in section.header), pieces=pieces)
