"""`--sheet` and `--range`: the part of a file that the user points to."""

from collections.abc import Sequence

import polars as pl

from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import Contents, HmdText, Sheet
from lifeshape.sources.problems import BadFileError, Fault, quoted
from lifeshape.sources.vocabulary.cells import count_values
from lifeshape.sources.vocabulary.words import take_years
from lifeshape.wording import listed

_TITLE_ROWS = 6


def with_shared_titles(contents: Sequence[Contents]) -> Sequence[Contents]:
    """To be noted while all sheets are at hand: whether the years of a title are a sheet's own."""
    sheets = [part for part in contents if isinstance(part, Sheet)]
    if len(sheets) < 2:
        return contents
    tops = (sheet.rows["cells"].head(_TITLE_ROWS).to_list() for sheet in sheets)
    years = [take_years(" ; ".join(map(" ".join, rows)))[0] for rows in tops]
    spans = [[text for text in own if not text.isdigit()] for own in years]
    return [
        sheet._replace(shares_title=spans.count(own) > 1)
        for sheet, own in zip(sheets, spans, strict=True)
    ]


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
