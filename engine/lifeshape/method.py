"""The choices of the method that settings can change.

A setting is one field. Its type gives its bounds and its meaning, from which the checks, the
messages and the manual's table follow.
"""

import json
from typing import Annotated, Any, NamedTuple

import msgspec
from msgspec import Meta

SEXES = ("female", "male", "total")
KINDS = ("period", "cohort")
MAX_DEGREE = 4
OLDEST = 150


def about(meaning: str, allowed: str | None = None, **bounds: Any) -> Meta:
    """Describe a setting. `allowed` is needed only where its type and bounds do not tell all."""
    return Meta(description=meaning, title=allowed, **bounds)


class Section(msgspec.Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """A table of the settings file."""


class KeyFaultError(ValueError):
    """A rule across values is broken, and the setting `key` of this section is the one to mend."""

    def __init__(self, key: str) -> None:
        super().__init__(key)
        self.key = key


Age = Annotated[int, Meta(ge=0, le=OLDEST)]
AgeRange = tuple[Age, Age]


def _ages_of(what: str) -> Meta:
    allowed = f"[first, last]: five or more whole ages from 0 to {OLDEST}"
    return about(f"The ages of {what}", allowed)


class Laws(Section, frozen=True):
    gompertz_ages: Annotated[AgeRange, _ages_of("`gompertz_fit`")] = (40, 80)
    makeham_ages: Annotated[AgeRange, _ages_of("`makeham_fit`")] = (30, 90)
    kannisto_ages: Annotated[
        AgeRange, _ages_of("`kannisto_fit`. `omega_null` replaces the rates from the first.")
    ] = (80, 109)
    likelihood_ages: Annotated[AgeRange, _ages_of("the laws of `law_fit`")] = (80, 109)

    def __post_init__(self) -> None:
        for key, (first, last) in msgspec.structs.asdict(self).items():
            if last - first < 4:
                raise KeyFaultError(key)


class Choices(Section, frozen=True):
    """The settings that the method takes just as the file has them."""

    laws: Laws = Laws()
    horizon: Annotated[float, about("The age at which the search for ω ends", ge=110, le=1000)] = (
        200.0
    )
    rolling_width: Annotated[int, about("Calendar years in a rolling window", ge=5, le=1000)] = 31


class Segment(NamedTuple):
    """A range of ages over which β(x) is fitted by a polynomial."""

    name: str
    age_from: int | None  # None: from α
    age_to: int
    degree: int


class Study(NamedTuple):
    """A named selection of 1x1 tables."""

    name: str
    sex: str
    kind: str
    members: tuple[tuple[str, int, int], ...]  # population, first year, last year


MIDLIFE = Segment("midlife", 40, 80, 1)
OVER_80 = Segment("over_80", 80, 109, 2)
AFTER_ALPHA = Segment("after_alpha", None, 109, 2)
SEGMENTS = (
    Segment("childhood", 1, 20, 3),
    Segment("adult", 20, 80, 1),
    MIDLIFE,
    Segment("under_80", 1, 80, 1),
    OVER_80,
    AFTER_ALPHA,
)


class Method(Choices, frozen=True):
    segments: tuple[Segment, ...] = SEGMENTS
    studies: tuple[Study, ...] = ()  # the user's own, beside those of the papers

    def by_name(self) -> dict[str, Any]:
        """Every setting, with the ages of the laws beside the others."""
        values = msgspec.structs.asdict(self)
        return msgspec.structs.asdict(values.pop("laws")) | values

    def to_json(self) -> str:
        """As `ops.run.settings` holds it, with the ages of the laws at the top level."""
        choices = {name: getattr(self, name) for name in Choices.__struct_fields__}
        return json.dumps(
            {
                "segments": [segment._asdict() for segment in self.segments],
                **msgspec.structs.asdict(choices.pop("laws")),
                **choices,
                "studies": [study._asdict() for study in self.studies],
            }
        )

    @classmethod
    def from_json(cls, text: str | None) -> "Method":
        """The method that a warehouse has stored. What it does not name has its default."""
        if text is None:
            return cls()
        stored: dict[str, Any] = json.loads(text)
        stored["laws"] = {
            name: stored.pop(name) for name in Laws.__struct_fields__ if name in stored
        }
        stored["segments"] = [Segment(**segment) for segment in stored["segments"]]
        stored["studies"] = [Study(**study) for study in stored["studies"]]
        return msgspec.convert(msgspec.to_builtins(stored), cls)
