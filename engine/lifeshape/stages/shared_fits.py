"""The fits that several stages need. A stage asks for one with `batch.shared`."""

from lifeshape.method import Segment
from lifeshape.models import weon
from lifeshape.models.arrays import Floats
from lifeshape.models.least_squares import gompertz_kannisto, makeham
from lifeshape.models.least_squares.polynomial import PolynomialFit
from lifeshape.models.likelihood.raw_kannisto import fit_raw_kannisto
from lifeshape.stages.declaration import Batch

# What each of them reads.
RATES = ("survival.mx",)
SHAPE = ("shape.beta", "characteristic_life.alpha")
KANNISTO = (*RATES, "survival.person_years")


def ages_and_rates(batch: Batch) -> tuple[Floats, Floats]:
    """The x and m of the laws that are fitted to the tables' own rates."""
    return gompertz_kannisto.row_age(batch.values("age"), batch.values("width")), batch.values("mx")


def beta_polynomial(batch: Batch, segment: Segment) -> PolynomialFit:
    age, beta, alpha = map(batch.values, ("age", "beta", "alpha"))
    return weon.fit_beta(age, beta, alpha, segment.age_from, segment.age_to, segment.degree)


def makeham_law(batch: Batch) -> makeham.MakehamFit:
    return makeham.fit_makeham(*batch.shared(ages_and_rates), batch.settings.makeham_ages)


def kannisto_law(batch: Batch) -> PolynomialFit:
    """By least squares where HMD has smoothed the rates, and by likelihood in cohorts."""
    (x, m), ages = batch.shared(ages_and_rates), batch.settings.kannisto_ages
    fit = gompertz_kannisto.fit_kannisto(x, m, ages)
    if (is_cohort := (batch.frame["kind"] == "cohort").to_numpy()).any():
        person_years = batch.values("person_years")[is_cohort]
        cohort_fit = fit_raw_kannisto(x[is_cohort], m[is_cohort], person_years, ages)
        for of_all, of_cohorts in zip(fit, cohort_fit, strict=True):
            of_all[is_cohort] = of_cohorts
    return fit
