"""What a new entry of `LAWS` needs elsewhere. Each failure says what to add."""

import numpy as np
import pytest

from lifeshape.models.likelihood.laws import LAWS
from lifeshape.models.likelihood.starts import LawAges
from tests import reference
from tests.helpers import ROOT, rows, value

VIEW = "sql/views/law_rate_by_single_age.sql"


@pytest.mark.parametrize("law", LAWS, ids=lambda law: law.name)
def test_the_view_gives_the_rates_of_the_model(world, law):
    view = (ROOT / VIEW).read_text(encoding="utf-8")
    for name in law.parameters:
        line = f"max(p.estimate) FILTER (WHERE p.parameter = '{name}') AS {name}"
        assert line in view, f"add `{line}` to `parameters` in {VIEW}"
    assert f"WHEN '{law.name}'" in view, f"add its formula to `fitted_rate` in {VIEW}"
    assert law.name in reference.LAWS, "add its plain formula to LAWS in tests/reference.py"

    table = "(population, sex, kind, grid, year) = ('SWE', 'female', 'period', '1x1', 2000)"
    where = f"WHERE {table} AND law = '{law.name}'"
    estimates = dict(rows(world, f"SELECT parameter, estimate FROM law_parameter {where}"))
    fitted = np.linalg.solve(law.to_plain_age, [estimates[name] for name in law.parameters])
    age, rate = np.array(rows(world, f"SELECT age, fitted_rate FROM law_rate {where} ORDER BY 1")).T
    alpha = value(world, f"SELECT alpha FROM headline WHERE {table}")
    expected = law.rate(fitted[:, None], LawAges(age[:, None] + 0.5, np.array([alpha])))[0]
    assert rate == pytest.approx(expected[:, 0]), f"its formula in {VIEW} is another"


def test_every_law_has_a_colour():
    script = (ROOT / "engine/lifeshape/outputs/report/scripts/laws.js").read_text(encoding="utf-8")
    colours = script.partition("const MUTED = ")[2].partition("\n")[0]
    assert colours.count("#") >= len(LAWS) - 1, "add one to MUTED in report/scripts/laws.js"
