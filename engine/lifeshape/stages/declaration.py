"""How a stage is declared, and what it is given. Ours and a user's own are written alike."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from pkgutil import resolve_name
from typing import Any, Literal, NamedTuple, TypeVar, get_args

import numpy as np
import polars as pl
from numpy.typing import NDArray

from lifeshape.method import AgeRange, Method, Segment, Study
from lifeshape.records import folded

T = TypeVar("T")
Per = Literal["table", "series", "group", "all"]


class StageSettings:
    """The settings that a stage has declared, by name."""

    gompertz_ages: AgeRange
    makeham_ages: AgeRange
    kannisto_ages: AgeRange
    likelihood_ages: AgeRange
    horizon: float
    rolling_width: int
    segments: tuple[Segment, ...]
    studies: tuple[Study, ...]

    def __init__(self, values: Mapping[str, Any]) -> None:
        vars(self).update(values)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"{name!r} is not among the `settings` that this stage declares")


@dataclass(frozen=True)
class Batch:
    """Many life tables, or many series, with the columns and settings that a stage has declared.

    `frame` has one row for each. Values by age, or by year, are Array columns.
    """

    frame: pl.DataFrame
    settings: StageSettings
    _shared: dict[Hashable, Any] = field(default_factory=dict, repr=False)

    def values(self, column: str) -> NDArray[np.float64]:
        """A numeric column as a vector, or an Array column as a matrix. NULL is NaN."""
        values = self.frame[column]
        return (values.cast(pl.Float64) if values.dtype.is_decimal() else values).to_numpy()

    def shared(self, compute: Callable[..., T], *arguments: Hashable) -> T:
        """`compute(batch, *arguments)`, once for all stages of this batch. None may change it."""
        if (key := (compute, *arguments)) not in self._shared:
            self._shared[key] = compute(self, *arguments)
        result: T = self._shared[key]
        return result


class Input(NamedTuple):
    relation: str
    column: str
    name: str  # in the batch


class Stage(NamedTuple):
    compute: Callable[[Batch], pl.DataFrame]
    per: Per
    inputs: tuple[Input, ...]
    settings: tuple[str, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        """It has taken its function's place in the module, so it is pickled by that name."""
        return resolve_name, (f"{self.compute.__module__}:{self.compute.__name__}",)


def stage(
    per: Per, *, reads: Iterable[str] = (), settings: Iterable[str] = ()
) -> Callable[[Callable[[Batch], pl.DataFrame]], Stage]:
    """Declare a function from a `Batch` to a polars frame as the stage of a result.

    `per` is "table", "series", "group" or "all". `reads` lists columns as "relation.column", or as
    "relation.column AS name". `settings` lists those of the method that it uses, such as
    "likelihood_ages". The function gets only these, and runs again only when they change.
    """
    if per not in get_args(Per):
        raise ValueError(f"`per` is one of {', '.join(get_args(Per))}, not {per!r}")
    names = (settings,) if isinstance(settings, str) else tuple(settings)
    if unknown := [name for name in names if name not in Method().by_name()]:
        raise ValueError(f"{unknown[0]!r} is none of the settings {', '.join(Method().by_name())}")
    inputs = tuple(dict.fromkeys(map(_input, [reads] if isinstance(reads, str) else reads)))
    for one in inputs:
        if sum(other.name == one.name for other in inputs) > 1:
            raise ValueError(f"two columns in `reads` are called {one.name}: rename one with AS")
    return lambda compute: Stage(compute, per, inputs, names)


def _input(text: str) -> Input:
    source, _, name = text.replace(" as ", " AS ").partition(" AS ")
    relation, _, column = source.strip().rpartition(".")
    if not (relation and column):
        raise ValueError(f"{text!r} in `reads` must have the form relation.column")
    return Input(folded(relation), column, name.strip() or column)
