"""Reading a header of one or more rows: what it says of each column."""

from collections.abc import Sequence
from itertools import pairwise

from lifeshape.sources.flags import Flags
from lifeshape.sources.vocabulary.cells import parse_age
from lifeshape.sources.vocabulary.header import (
    LABELS,
    Certainty,
    Meaning,
    Overrides,
    meaning_by_flag,
    meaning_of,
    meaning_of_header,
    normalized,
)
from lifeshape.sources.vocabulary.words import sexes_of

Header = tuple[tuple[str, ...], ...]  # its rows, from the top
_IGNORED = Meaning(None, Certainty.FLAGGED)
_BARE = {"m": "mx", "t": "person_years_above"}


def may_be_header(cells: Sequence[str], overrides: Overrides, strictly: bool) -> bool:
    """Whether a row of words can be a header. Strictly, it must name the ages and the values."""
    meanings = [meaning_of(cell, overrides) for cell in cells[:200]]
    has_age = any(
        meaning.role == "age" and meaning.certainty >= Certainty.WHOLLY for meaning in meanings
    )
    has_values = any(
        meaning.heads_values or meaning.role in ("value", "indicator")
        for meaning in (meanings if has_age else meanings[1:])
    )
    return (has_age and has_values) if strictly else (has_values or (has_age and any(cells[1:])))


def is_row_of_ages(cells: Sequence[str]) -> bool:
    """Whether the ages stand across this row, after its labels."""
    ages = [age.start for cell in cells[1:] if cell and (age := parse_age(cell))]
    is_steady = all(later - age in (1, 4, 5) for age, later in pairwise(ages))
    return len(ages) >= 15 and is_steady and (ages[0] == 0 or ages[-1] >= 80)


def read_header(header: Header, width: int, flags: Flags) -> list[tuple[str, Meaning]]:
    """The text and the meaning of each column."""
    rows = [[*row, *[""] * (width - len(row))] for row in header]
    if ages := next(filter(is_row_of_ages, rows), None):
        # A caption over an age is no part of its header.
        rows = [
            [
                cell * (row is ages or not parse_age(age))
                for cell, age in zip(row, ages, strict=False)
            ]
            for row in rows
        ]
    stacks = [[row[index] for row in rows if row[index]] for index in range(width)]
    texts = [" ".join(" ".join(stack).split()) for stack in stacks]
    overrides, meanings = flags.overrides, [Meaning()] * width
    # Of lx_base and Lx_base, a flag means the one that is spelt as it is.
    spelt = {header for _, header in overrides} & {cell for row in rows for cell in row}
    others = {normalized(header) for header in spelt}

    def flags_for(text: str) -> Overrides:
        is_namesake = normalized(text) in others
        return tuple(pair for pair in overrides if not is_namesake or pair[1] == text)

    for row in reversed(rows):
        of_row = [meaning_of(cell, flags_for(cell)) for cell in row[:width]]
        meanings = _with_row(meanings, of_row, row)
    for index, (text, stack) in enumerate(zip(texts, stacks, strict=True)):
        meaning = meanings[index]
        named = [meaning_by_flag(one, flags_for(one)) for one in (f"#{index + 1}", text, *stack)]
        if by_flag := named[0] or named[1]:
            fallback = by_flag if by_flag == _IGNORED else meaning
            meaning = by_flag._replace(
                sex=by_flag.sex or fallback.sex,
                year=by_flag.year or fallback.year,
                per=by_flag.per or fallback.per,
            )
        elif len(stack) > 1 and not meaning.role:  # one text, broken over rows
            meaning = _joined(meaning, meaning_of_header(text))
        if flags.exact and meaning.is_flagged:
            meaning = meaning._replace(
                per=next((flagged.per for flagged in named if flagged), None)
            )
        elif flags.exact:  # beside those that are named, only the columns of a matrix count
            is_of_matrix = flags.values and (meaning.year or (meaning.sex and not meaning.role))
            meaning = (
                _IGNORED._replace(sex=meaning.sex, year=meaning.year) if is_of_matrix else _IGNORED
            )
        meanings[index] = meaning
    return list(zip(texts, _with_sexes_settled(_without_displaced_by_flags(meanings)), strict=True))


def read_indicators(texts: Sequence[str], flags: Flags) -> list[Meaning]:
    """In long form, they serve as headers."""
    read = meaning_by_flag if flags.exact else meaning_of
    return _with_sexes_settled([read(text, flags.overrides) or Meaning() for text in texts])


def _with_row(below: list[Meaning], row: list[Meaning], cells: Sequence[str]) -> list[Meaning]:
    """Add a row above. A sex, a year or a measure there may stand over several columns."""
    result = list(below)
    for index, over in _spans(below, row, cells).items():
        lower = below[index]
        if over == index or not row[over].role or (not lower.role and (lower.sex or lower.year)):
            result[index] = _joined(lower, row[over])
    return result


def _spans(below: list[Meaning], row: list[Meaning], cells: Sequence[str]) -> dict[int, int]:
    """For each column, the cell of the row that stands over it."""
    valued, spanning = (
        [i for i, meaning in enumerate(r) if meaning.heads_values] for r in (below, row)
    )
    over = {index: index for index in range(len(row))}
    runs: list[list[int]] = []
    for index in valued:  # a new run begins where a column comes again
        if not runs or below[index] in (below[other] for other in runs[-1][:30]):
            runs.append([])
        runs[-1].append(index)
    # A label may be centred over its run. In text that is aligned by spaces, its place is lost.
    ends = [-1, *(run[-1] for run in runs)]
    is_over = all(
        a < cell_index <= b for cell_index, (a, b) in zip(spanning, pairwise(ends), strict=False)
    )
    if len(runs) == len(spanning) > 1 and (is_over or spanning == list(range(len(spanning)))):
        over = {index: index for index in over.keys() - set(spanning)}
        return over | {
            i: cell_index for run, cell_index in zip(runs, spanning, strict=True) for i in run
        }
    last, is_valued = None, set(valued)
    for index, cell in enumerate(cells[: len(row)]):
        last = index if cell else last
        if last is not None and index in is_valued:
            over[index] = last
    return over


def _joined(lower: Meaning, upper: Meaning) -> Meaning:
    """A symbol says more than words, and words more than a unit such as `years` or `rate`."""

    def weight(meaning: Meaning) -> tuple[bool, ...]:
        is_unit = meaning.role in ("year", "rate", None)
        has_symbol, has_role = bool(meaning.symbol), bool(meaning.role)
        return meaning.is_flagged, has_symbol, not is_unit, has_role, meaning.certainty > 1

    # A caption such as `Year` or `Sex` says what the cells under it are, not what the column is.
    is_caption = upper.role in LABELS and not lower.role and (lower.year or lower.sex)
    if (lower.role == "age" or is_caption) and not upper.is_flagged:
        return lower
    main = max(lower, upper, key=weight)
    sex = upper.sex if lower.sex == "total" and lower.role and upper.sex else lower.sex or upper.sex
    return main._replace(sex=sex, year=lower.year or upper.year, per=lower.per or upper.per)


def _without_displaced_by_flags(meanings: list[Meaning]) -> list[Meaning]:
    """A column that a flag names takes the place of any that we would have chosen for its role."""
    taken = {meaning.role for meaning in meanings if meaning.is_flagged and meaning.role}
    if "year" in taken:
        taken |= {"calendar_year", "birth_year"}
    if "population" in taken:
        taken.add("place")
    displaced = [
        meaning for meaning in meanings if meaning.role in taken and not meaning.is_flagged
    ]
    return [
        Meaning() if meaning in displaced and meaning.symbol != "Lx" else meaning
        for meaning in meanings
    ]


def _with_sexes_settled(meanings: list[Meaning]) -> list[Meaning]:
    """Spell the sexes out. Actuaries write x for a man's age and y for a woman's."""
    letters = {meaning.sex for meaning in meanings if meaning.sex}
    if letters <= {"m", "t"}:  # alone, and with no F beside them, these are mx and Tx
        bare = {Meaning(None, Certainty.WHOLLY, initial): role for initial, role in _BARE.items()}
        meanings = [
            Meaning(bare[meaning], meaning.certainty) if meaning in bare else meaning
            for meaning in meanings
        ]
    sexes = sexes_of(letters)
    has_y = any(
        (meaning.symbol or "").endswith("y") and meaning.role in ("qx", "lx")
        for meaning in meanings
    )

    def sex(meaning: Meaning) -> str | None:
        if meaning.sex or not (has_y and meaning.symbol):
            return sexes.get(meaning.sex or "")
        return "female" if meaning.symbol.endswith("y") else "male"

    return [meaning._replace(sex=sex(meaning)) for meaning in meanings]
