"""A refusal as the user gets it: with advice, and with the rows and columns as they were read."""

from collections.abc import Callable, Iterator, Sequence

import polars as pl

from lifeshape.errors import Problem, printable
from lifeshape.sources.advice.proposals import headers_seen
from lifeshape.sources.advice.trying import Trial, tried_advice
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import HmdText, NamedColumns, Sheet
from lifeshape.sources.infer.headed import Headed
from lifeshape.sources.problems import CORRECT, Fault, how_read, in_file, quoted
from lifeshape.wording import listed

_SEE_THE_LAST = "See the advice at this file's last problem."
_IF_READ_RIGHTLY = "If it was read as it is meant, correct the file."


def explained(refused: Trial, attempt: Callable[[Flags], Trial]) -> list[Problem]:
    """The last fault gets the advice and the explanation, on lines of their own."""
    *first, last = refused.reading.faults
    advice = tried_advice(refused, attempt)
    seen = headers_seen(refused.contents, refused.flags)
    is_hmds = any(isinstance(sheet, HmdText) for sheet in refused.contents) or any(
        one.section.titles[0].subject for one in seen
    )
    is_plain = is_hmds or not refused.contents  # then nothing was assumed
    blame = CORRECT if is_plain else _IF_READ_RIGHTLY
    for_others = _SEE_THE_LAST if advice else blame
    first = [fault._replace(remedy=fault.remedy.replace(CORRECT, for_others)) for fault in first]
    own = last.remedy.replace(CORRECT, "" if advice else blame)
    lines = [*filter(None, [own, *advice]), *(() if is_plain else _what_was_seen(refused, seen))]
    last = last._replace(remedy="\n  ".join(map(printable, lines)))
    return in_file([*first, last], refused.reading.file.source)


def _what_was_seen(refused: Trial, seen: Sequence[Headed]) -> Iterator[str]:
    contents = refused.contents
    tops = {one.layout.sheet: one.section.header_line for one in reversed(seen)}
    yield from _first_rows(refused, tops, refused.reading.faults[0])
    headers = [
        header for one in seen for header in one.layout.headers if header[0][:1] != "#" or header[1]
    ]
    headers += [
        (name, "") for sheet in contents if isinstance(sheet, NamedColumns) for name in sheet.unread
    ]
    if read := how_read(list(dict.fromkeys(headers))):
        yield read
    if any(getattr(sheet, "guessed_encoding", False) for sheet in contents):
        yield "It is not Unicode, and with no --encoding it was read as Windows-1252."
    if len(names := [quoted(name) for n in sorted(tops) if (name := contents[n].name)]) > 1:
        yield f"It has tables in the sheets {listed(names, 12)}."


def _first_rows(refused: Trial, tops: dict[int, int | None], fault: Fault) -> Iterator[str]:
    """From the header on, and the row that is at fault. `tops` has each sheet's line of headers."""
    sheets = {n: sheet for n, sheet in enumerate(refused.contents) if isinstance(sheet, Sheet)}
    order = sorted(
        sheets, key=lambda n: (quoted(sheets[n].name or "") not in fault.cause, n not in tops)
    )
    for number in order[:1]:
        top = tops.get(number) or (0 if tops else fault.line) or 1
        rows = sheets[number].rows.filter(pl.col("line") >= top)
        for line, cells in rows.filter(
            (pl.int_range(pl.len()) < 4) | (pl.col("line") == (fault.line or 0))
        ).rows():
            yield f"{line:>5} | {' | '.join(cell[:30] for cell in cells[:40])}"[:160].rstrip(" |")
