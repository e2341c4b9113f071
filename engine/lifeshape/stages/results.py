"""The one list of results. The build, the exports and the dictionary all follow from it."""

from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

import polars as pl

from lifeshape.records import GROUP, KEY
from lifeshape.stages import correlations, groups, laws, likelihood
from lifeshape.stages.beta_fit import beta_fit
from lifeshape.stages.count_match import count_match
from lifeshape.stages.law_holdout import law_holdout
from lifeshape.stages.lifespan_indicator import lifespan_indicator
from lifeshape.stages.longevity_limit import longevity_limit
from lifeshape.stages.sampling_covariance import sampling_covariance
from lifeshape.stages.ultimate_limit import ultimate_limit

# A stage takes a `TableBatch`; or a frame of groups, or of all 1x1 tables, and the `Method`.
Stage = Callable[..., pl.DataFrame]


class Per(Enum):
    """What a result has its rows for. The value is the columns that name one of those."""

    TABLE = KEY[:1]
    GROUP = GROUP
    STUDY = ("study",)
    CLAIM = ("claim", "sex")


class Result(NamedTuple):
    """A table that `sql/` defines in the file of the same name."""

    name: str
    per: Per
    stage: Stage | None = None  # None: its SQL file fills it
    and_per: tuple[str, ...] = ()  # the further columns of its key
    # Of a group result: what it reads of the summaries, `sampling_covariance` and the twins.
    measures: tuple[str, ...] = ()
    # Which of its rows a workbook takes, in SQL. None: it has no sheet.
    sheet: str | None = "true"

    @property
    def key(self) -> tuple[str, ...]:
        return (*self.per.value, *self.and_per)


def _with_twins(*measures: str) -> tuple[str, ...]:
    return (*measures, *(f"twin_{name}" for name in measures))


_WITH_COUNTS = "status NOT IN ('no_counts', 'no_data')"
RESULTS = (
    Result("period_summary", Per.TABLE),
    Result("cohort_summary", Per.TABLE),
    Result("other_summary", Per.TABLE),
    Result("claim", Per.CLAIM),
    Result("beta_fit", Per.TABLE, beta_fit, and_per=("segment",), sheet=None),
    Result("longevity_limit", Per.TABLE, longevity_limit, sheet=None),
    Result("gompertz_fit", Per.TABLE, laws.gompertz_fit, sheet=None),
    Result("makeham_fit", Per.TABLE, laws.makeham_fit, sheet=None),
    Result("kannisto_fit", Per.TABLE, laws.kannisto_fit, sheet=None),
    Result("lifespan_indicator", Per.TABLE, lifespan_indicator, sheet=None),
    Result("law_fit", Per.TABLE, likelihood.law_fit, and_per=("law",), sheet=_WITH_COUNTS),
    Result("law_parameter", Per.TABLE, likelihood.law_parameter, and_per=("law", "parameter")),
    Result("law_comparison", Per.TABLE, likelihood.law_comparison, sheet=None),
    Result("law_holdout", Per.TABLE, law_holdout, and_per=("age",), sheet=None),
    Result("count_match", Per.TABLE, count_match, sheet=None),
    Result("count_quality", Per.TABLE, sheet=None),
    Result("cohort_completion", Per.TABLE, sheet=None),
    Result("sampling_covariance", Per.TABLE, sampling_covariance, sheet=None),
    Result("uncertainty", Per.TABLE, and_per=("measure",), sheet=None),
    Result(
        "strehler_mildvan",
        Per.GROUP,
        correlations.strehler_mildvan,
        and_per=("law",),
        measures=(*correlations.with_noise("gompertz"), *correlations.with_noise("makeham")),
    ),
    Result(
        "shape_correlation",
        Per.GROUP,
        correlations.shape_correlation,
        measures=correlations.with_noise("midlife"),
    ),
    Result(
        "trend",
        Per.GROUP,
        correlations.trend,
        and_per=("measure",),
        measures=correlations.TRENDS,
    ),
    Result(
        "complementarity",
        Per.GROUP,
        correlations.complementarity,
        and_per=("x", "y"),
        measures=_with_twins("alpha", "b2", "vertex", "omega"),
    ),
    Result("ultimate_limit", Per.GROUP, ultimate_limit, measures=_with_twins("b2", "omega")),
    Result(
        "study_member", Per.STUDY, groups.study_members, and_per=("population", "year"), sheet=None
    ),
)


def stages_of(per: Per) -> dict[Result, Stage]:
    """The results of this kind that a stage computes."""
    return {result: result.stage for result in RESULTS if result.per is per and result.stage}
