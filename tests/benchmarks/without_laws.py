"""lifeshape as it would be without the nine laws, to show what they cost."""

from lifeshape.cli import main
from lifeshape.pipeline import compute
from lifeshape.stages import likelihood
from lifeshape.stages.results import staged


def _without_laws(per):
    """`law_comparison` stays, since the summaries join it. With no counts, it fits nothing."""
    left_out = (likelihood.law_fit, likelihood.law_parameter)
    return {result: stage for result, stage in staged(per).items() if stage not in left_out}


if __name__ == "__main__":
    compute.staged = _without_laws
    likelihood.MIN_AGES = 1000
    main()
