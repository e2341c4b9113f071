"""Numbers as files spell them: decimal points or commas, thousands separators, missing values."""

import polars as pl

from lifeshape.models.arrays import Floats
from lifeshape.sources.problems import CORRECT, BadFileError, and_more, quoted
from lifeshape.sources.recipe import Measure
from lifeshape.sources.vocabulary.cells import FLAG, MISSING, NO_STORED_VALUE, SPREADSHEET_ERROR

OTHER_MARK = {".": ",", ",": "."}
_SPACED = r"^\d{1,3}([\s'’]\d{3})+([.,]\d+)?$|^\d+[.,](\d{3}\s)+\d{1,3}$"


def parse_numbers(measure: Measure, cells: pl.Series, line: pl.Series) -> Floats:
    if cells.dtype != pl.String:
        return cells.to_numpy()
    bare = bare_numbers(cells)
    readings = [with_decimal_mark(bare, mark) for mark in measure.decimal_marks]
    numbers = pl.select(pl.coalesce(readings)).to_series()
    if len(bad := (numbers.is_null() & bare.is_not_null()).arg_true()):
        text, column = cells[bad[0]], measure.columns[bad[0] * len(measure.columns) // len(cells)]
        name = column.header if column.sex and not column.indicator else measure.name
        cause, remedy = f"{name} {quoted(text)} is not a number", CORRECT
        if text.startswith(NO_STORED_VALUE):
            cause = name + text.replace(NO_STORED_VALUE, " has a formula with no stored value")
            remedy = "Open the file in a spreadsheet program, and save it from there."
        elif SPREADSHEET_ERROR.match(text):
            cause, remedy = f"{name} has the error {text[:60]}", "Correct that cell."
        raise BadFileError.of(cause + and_more(len(bad)), remedy, line[bad[0]])
    return numbers.to_numpy()


def bare_numbers(cells: pl.Series) -> pl.Series:
    """Still as text, but without flags and spaces, and null where they are missing."""
    if cells.cast(pl.Float64, strict=False).is_finite().sum() == len(cells):
        return cells
    cell = (
        pl.col("cell")
        .str.replace(rf"^([\d.,]+|:) {FLAG}$", "$1")
        .str.replace(r"(\d)\s?%$", "${1}e-2")
    )
    unspaced = pl.when(cell.str.contains(_SPACED)).then(cell.str.replace_all(r"[^\d.,]", ""))
    text = pl.coalesce(unspaced, cell.str.replace("−", "-", literal=True))
    present = pl.when(~cell.str.to_lowercase().is_in(MISSING)).then(text)
    return cells.to_frame("cell").select(present).to_series()


def with_decimal_mark(cells: pl.Series, decimal: str) -> pl.Series:
    cell, separator = pl.col("cell"), OTHER_MARK[decimal]
    if decimal == "." and not cells.str.contains(",", literal=True).any():
        return cells.cast(pl.Float64, strict=False)
    with_thousands = rf"^-?[1-9]\d{{0,2}}([{separator}]\d{{3}})+([{decimal}]\d*)?$"
    digits = (
        pl.when(~cell.str.contains(separator, literal=True))
        .then(cell)
        .when(cell.str.contains(with_thousands))
        .then(cell.str.replace_all(separator, "", literal=True))
    )
    number = digits.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
    return cells.to_frame("cell").select(number).to_series()
