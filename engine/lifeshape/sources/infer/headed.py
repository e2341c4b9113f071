"""The columns under each header of a sheet: what each is, and which of their rows count."""

from collections.abc import Iterator
from typing import NamedTuple

import polars as pl

from lifeshape.sources import limits
from lifeshape.sources.cells.gathering import columns_in, rows_in, with_codes_spelt_out, with_labels
from lifeshape.sources.flags import Flags
from lifeshape.sources.formats.sheet import NamedColumns, Sheet
from lifeshape.sources.infer import as_told, stray_rows
from lifeshape.sources.infer.column import Column
from lifeshape.sources.infer.headers import read_header
from lifeshape.sources.infer.labels_and_values import SortedColumns, sort_columns
from lifeshape.sources.infer.pieces import with_pieces_joined
from lifeshape.sources.infer.places import place_and_sexes
from lifeshape.sources.infer.sections import Section, sections
from lifeshape.sources.problems import DOWNLOAD_AGAIN, BadFileError, Fault, and_more, no_header
from lifeshape.sources.recipe import CELLS, FLAG, HEADER, SHEET_NAME, Label, Layout, Title
from lifeshape.sources.vocabulary.cells import share_of_numbers
from lifeshape.sources.vocabulary.header import PRINTED, Certainty, Meaning, normalized

_PART = Meaning("part", Certainty.FLAGGED)
# HMD's unrounded .csv has no header. Its other columns are exposure, deaths and px.
_HMD_CSV = {"year": 1, "year_end": 2, "age": 3, "mx": 6, "ax": 7, "qx": 8, "lx": 10, "dx": 11}
_HMD_CSV |= {"Lx": 12, "Tx": 13, "ex": 14}


class Headed(NamedTuple):
    section: Section
    layout: Layout  # with no measures yet
    columns: SortedColumns
    rows: pl.DataFrame  # the `line`, `title` and labels of those that count
    warnings: list[Fault]


def headed_columns(
    sheet: Sheet | NamedColumns, number: int, flags: Flags, is_expected: bool
) -> Iterator[Headed]:
    if isinstance(sheet, NamedColumns):
        if not sheet.columns:
            raise no_header()
        names = tuple(column.name for column in sheet.columns)
        section = Section((names,), None, [Title()], [])
        yield _headed(sheet, number, section, read_header((names,), len(names), flags), flags)
        return
    if is_expected and not flags.columns and _is_hmds_csv(sheet):
        flags = flags._replace(columns=tuple((role, f"#{n}") for role, n in _HMD_CSV.items()))
    spelt_out = _with_ages_spelt_out(sheet, flags)
    for section in with_pieces_joined(spelt_out, sections(spelt_out, flags.overrides), flags):
        yield _headed(spelt_out, number, section, _headings(sheet, section, flags), flags)


def _is_hmds_csv(sheet: Sheet) -> bool:
    first = sheet.rows["cells"][0].to_list() if sheet.rows.height else []
    is_years = all(cell.isdigit() and len(cell) == 4 for cell in first[:2])
    return len(first) == 14 and is_years and first[2] == "0" and first[0] <= first[1]


def _ages_in_words(flags: Flags) -> dict[str, str]:
    return {a: b for role, a, b in flags.parts("map") if role == "age" and a[:1].isalpha()}


def _with_ages_spelt_out(sheet: Sheet, flags: Flags) -> Sheet:
    """A row whose age is a word, such as `infants`, would not be known for a row."""
    cells = pl.col("cells").list.eval(pl.element().replace(ages := _ages_in_words(flags)))
    return sheet._replace(rows=sheet.rows.with_columns(cells)) if ages else sheet


def _headings(sheet: Sheet, section: Section, flags: Flags) -> list[tuple[str, Meaning]]:
    """Each row must have a cell for each column that is read, and no more than the header has."""
    header, rows, length = (
        section.header,
        rows_in(sheet, section.pieces),
        pl.col("cells").list.len(),
    )
    width = max(map(len, header), default=0) or len(rows["cells"][0])
    # R writes row names with no header cell above them.
    extra = rows.filter(length == width + 1)["cells"]
    mostly = len(extra) * 2 > rows.height
    if mostly and (extra.list.last() != "").any() and extra.list.first().n_unique() > 1:
        header, width = tuple(("", *row) for row in header), width + 1
    named = read_header(header, width, flags)
    used = [
        place
        for place, (text, meaning) in enumerate(named)
        if meaning.role or meaning.sex or meaning.year or (sheet.aligned and text)
    ]
    needed = max(used, default=0) + 1
    spill = pl.col("cells").list.slice(width).list.eval(pl.element() != "").list.any()
    if (wrong := rows.filter((length < needed) | spill)).height:
        line, cells, _ = wrong.row(0)
        if line == sheet.rows["line"][-1] and len(cells) < needed and wrong.height == 1:
            cause = f"it is cut off in mid-row ({len(cells)} of {width} cells)"
            raise BadFileError.of(cause, DOWNLOAD_AGAIN, line)
        cause = f"the row has {len(cells)} cells and the header {width}"
        raise BadFileError.of(cause + and_more(wrong.height), line=line)
    return named


def _headed(
    sheet: Sheet | NamedColumns,
    number: int,
    section: Section,
    headings: list[tuple[str, Meaning]],
    flags: Flags,
) -> Headed:
    rows, cells = columns_in(sheet, section.pieces, len(headings))
    columns = [
        Column(place, text or f"#{place + 1}", meaning, cells[place])
        for place, (text, meaning) in enumerate(headings)
    ]
    named = columns.copy()
    if isinstance(sheet, Sheet) and sheet.name:
        named.append(Column(SHEET_NAME, "sheet", Meaning(), cells[SHEET_NAME]))
    warnings = [*as_told.flags_without_effect(named, flags)]
    keep, codes = as_told.wanted_rows(named, flags), as_told.codes_by_place(named, flags)
    parts = [as_told.column_called(header, named, "by") for (header,) in flags.parts("by")]
    if sheet.name and any(part.place == SHEET_NAME for part in parts):
        place = place_and_sexes(sheet.name)[0] or ("" if flags.population else sheet.name)
        codes[SHEET_NAME] = {sheet.name: place} | codes.get(SHEET_NAME, {})
    cells = with_codes_spelt_out(cells, codes)
    columns = [column._replace(cells=cells[column.place]) for column in columns]
    for part in (part for part in parts if part.place != SHEET_NAME):
        columns[part.place] = part._replace(meaning=_PART)
    keep, of_unknown_age = stray_rows.of_known_age(columns, keep, rows["line"])

    kept = [column._replace(cells=_kept_cells(column, keep, flags)) for column in columns]
    found = sort_columns(kept, section.header_line, flags.overrides)
    by_role = [*found.labels.items(), *(("part", part._replace(meaning=_PART)) for part in parts)]
    labels = [_label(role, column._replace(cells=cells[column.place])) for role, column in by_role]
    rows = with_labels(rows, cells, labels)
    for role in found.labels:
        longest = rows[role].str.len_bytes().to_numpy().max()
        limits.enforce(longest, limits.LABEL_LENGTH, "bytes in a label")
    if code := _code_that_splits_a_name(rows.filter(keep).drop("line"), found):
        labels.append(_label("place_code", columns[code.place]))
    keep, stray = stray_rows.of_tables(rows, keep, found.labels.get("population"))
    if (age := found.labels.get("age")) and (in_words := _ages_in_words(flags)):
        codes[age.place] = in_words | codes.get(age.place, {})

    read_as = {column.place: _read_as(column.meaning) for column in found.values}
    read_as |= {label.place: label.role for label in labels}
    headers = tuple((column.header, read_as.get(column.place, "")) for column in columns)
    left_out = tuple((~keep).arg_true())
    layout = Layout(number, headers, tuple(section.pieces), left_out, codes, tuple(labels))
    return Headed(section, layout, found, rows.filter(keep), [*warnings, *of_unknown_age, *stray])


def _kept_cells(column: Column, keep: pl.Series, flags: Flags) -> pl.Series:
    """A label that `--where` goes by may stand only on a row that it leaves out."""
    headers = {normalized(header) for header, *_ in flags.parts("where")}
    return (column.texts if normalized(column.header) in headers else column.cells).filter(keep)


def _label(role: str, column: Column) -> Label:
    origin = FLAG if column.is_flagged else HEADER if column.role else CELLS
    return Label(role, column.place, column.header, origin, column.is_written_once)


def _code_that_splits_a_name(labels: pl.DataFrame, columns: SortedColumns) -> Column | None:
    """Two places may have one name. Their rows would then be taken for repeats."""
    for column in columns.unused if "population" in labels else ():
        if column.role in ("population", "place") and share_of_numbers(column.cells) == 1:
            with_code = labels.with_columns(code=column.texts)
            has_one_name = with_code.n_unique(["code", "population"]) == with_code.n_unique("code")
            if has_one_name and with_code.n_unique() > labels.n_unique():
                return column
    return None


def _read_as(meaning: Meaning) -> str:
    role = "values" if meaning.role in (None, "value") else meaning.role or ""
    role = "Lx" if meaning.symbol == "Lx" else PRINTED.get(role, role)
    return " of ".join(filter(None, (role, meaning.sex)))
