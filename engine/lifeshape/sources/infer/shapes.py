"""The shapes of sheets: ages across the header, long form, and tables side by side.

Each says what stands over a column of values. The reader then puts like columns below each other.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from lifeshape.sources import limits
from lifeshape.sources.infer.column import Column
from lifeshape.sources.recipe import Measure, ValueColumn
from lifeshape.sources.vocabulary.cells import parse_age
from lifeshape.sources.vocabulary.header import BASES, MEASURES, Certainty, Meaning


class _Values(NamedTuple):
    name: str
    meaning: Meaning
    column: ValueColumn


def measures_of(
    columns: Sequence[Column], labels: Collection[str], indicators: Mapping[str, Meaning]
) -> list[tuple[Measure, ...]]:
    """Those of each set of like tables. `labels` are the roles of the columns that label rows."""
    values = [_Values(c.header, c.meaning, ValueColumn(c.place, c.header)) for c in columns]
    if "age" not in labels and all(parse_age(one.name) for one in values):
        unnamed = Meaning("value", Certainty.WHOLLY)
        values = [_Values("values", unnamed, one.column._replace(age=one.name)) for one in values]
    return _side_by_side(_long_form(values, labels, indicators), labels)


def _long_form(
    values: list[_Values], labels: Collection[str], indicators: Mapping[str, Meaning]
) -> list[_Values]:
    unnamed = [one for one in values if one.meaning.role in (None, "value")]
    if not (indicators and unnamed):
        return values
    measures = {text: meaning for text, meaning in indicators.items() if meaning.role in MEASURES}
    limits.enforce(len(measures), limits.MEASURE_COLUMNS, "columns of measures in a table")
    return [
        _Values(
            text,
            # Beside a column of sexes, `Total` is just a name for the values.
            meaning._replace(
                sex=meaning.sex or (None if "sex" in labels else over.sex), year=over.year
            ),
            column._replace(indicator=text),
        )
        for text, meaning in measures.items()
        for _, over, column in unnamed
    ]


def _side_by_side(values: list[_Values], labels: Collection[str]) -> list[tuple[Measure, ...]]:
    def can_make_a_table(some: list[_Values]) -> bool:
        return any(one.meaning.role in (*BASES, "deaths") for one in some)

    named = [one for one in values if one.meaning.role in MEASURES]
    has_basis = can_make_a_table(named)
    chosen = named if has_basis else [one for one in values if one.meaning.role not in MEASURES]
    tables: dict[tuple[str | None, ...], list[_Values]] = defaultdict(list)
    for name, meaning, column in chosen or named:
        sex = None if "sex" in labels else meaning.sex
        year = None if "year" in labels else meaning.year
        tables[sex, year, column.age].append(
            _Values(name, meaning, column._replace(sex=sex, year=year))
        )
    alike: dict[tuple[object, ...], list[list[_Values]]] = defaultdict(list)
    for over, table in tables.items():
        if not has_basis or can_make_a_table(table):
            alike[*map(bool, over), *(_measure_alone(one.meaning) for one in table)].append(table)
    return [_measures(same_columns) for same_columns in alike.values()]


def _measure_alone(meaning: Meaning) -> Meaning:
    return meaning._replace(sex=None, year=None, symbol=meaning.symbol and meaning.symbol[0])


def _measures(tables: list[list[_Values]]) -> tuple[Measure, ...]:
    limits.enforce(len(tables[0]), limits.MEASURE_COLUMNS, "columns of measures in a table")
    measures: dict[str, Measure] = {}
    for same in zip(*tables, strict=True):
        name, meaning, _ = same[0]
        while name in measures:
            name += " (again)"
        measures[name] = Measure(name, meaning, tuple(one.column for one in same))
    return tuple(measures.values())
