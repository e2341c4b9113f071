"""`--sheet` and `--range`: the part of a file that the user points to."""

from collections import Counter
from collections.abc import Sequence

import polars as pl

from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Contents, HmdText, Sheet
from lifeshape.sources.problems import BadFileError, Fault, quoted
from lifeshape.sources.vocabulary.cells import count_values
from lifeshape.sources.vocabulary.words import take_years
from lifeshape.wording import listed

_TITLE_ROWS = 6


def with_own_years(contents: Sequence[Contents]) -> Sequence[Contents]:
    """To be noted while all sheets are at hand: a title may be the same on those of all years."""
    sheets = [part for part in contents if isinstance(part, Sheet) and part.name]
    tops = (take_years(" ; ".join(sheet.margins[:_TITLE_ROWS]))[0] for sheet in sheets)
    spans = [tuple(text for text in years if not text.isdigit()) for years in tops]
    named = {
        (own, *take_years(sheet.name or "")[0]) for sheet, own in zip(sheets, spans, strict=True)
    }
    count = Counter(own for own, *_ in named)
    return [
        sheet._replace(own_years=own if count[own] == 1 else ())
        for sheet, own in zip(sheets, spans, strict=True)
    ] or contents


def chosen_sheets(contents: Sequence[Contents], wanted: str | None) -> Sequence[Contents]:
    """The sheet of this name; or else the only one that has it in its name."""
    named = {part.name: part for part in contents if isinstance(part, Sheet) and part.name}
    if wanted is None or any(isinstance(part, HmdText) for part in contents):
        return contents
    equal = [name for name in named if wanted.lower() in (name.lower(), name.partition(". ")[0])]
    if len(fitting := equal or [name for name in named if wanted.lower() in name.lower()]) != 1:
        remedy = f"It has {listed([*map(quoted, named)])}." if named else "Leave out --sheet."
        raise BadFileError.of(f"it has no sheet called {quoted(wanted)}", remedy)
    return [named[fitting[0]]._replace(is_hidden=False)]


def within_range(sheet: Contents, flags: Flags) -> Contents:
    if not flags.range:
        return sheet
    if not isinstance(sheet, Sheet):
        raise BadFileError.of("it has no cells for --range", "Leave out --range.")
    (lines, columns), line, cells = flags.cells, pl.col("line"), pl.col("cells")
    rows = sheet.rows.with_columns(cells.list.slice(columns.start, columns.stop - columns.start))
    if rows.filter(line == lines.stop, count_values(cells) >= 2).height:
        cause = f"the rows go on below --range {flags.range}, and were left out"
        more = Fault(lines.stop, cause, "To take them all, give no last row, as in D2:E.")
        sheet = sheet._replace(warnings=(*sheet.warnings, more))
    rows = rows.filter(line >= lines.start, line < lines.stop, cells.list.join("") != "")
    return sheet._replace(rows=rows, cut_short=False)
