"""The claims on simulated worlds, from their counts to the printed verdicts."""

import json

import numpy as np
import polars as pl
import pytest
from scipy import stats

import lifeshape
from tests.claims import calibrate
from tests.claims.truth import truth_of
from tests.claims.worlds import WORLDS, counts
from tests.helpers import rows

WORLD = WORLDS["steeper from 1970"]


@pytest.fixture(scope="module")
def simulated(tmp_path_factory):
    """The females of P0, and a few of their years with heaped and with split deaths."""
    folder, deaths, age = tmp_path_factory.mktemp("claims"), pl.col("deaths"), pl.col("age")
    sound = counts(WORLD, 0, millions=[300]).filter(sex="female").cast({"deaths": pl.Float64})
    late = sound.filter(pl.col("year") >= 2000)
    heaped = late.with_columns(deaths * (1 + 0.2 * (age == 90)), population=pl.lit("HEAPED"))
    split = late.with_columns(deaths + 0.3 * (age >= 100), population=pl.lit("SPLIT"))
    pl.concat([sound, heaped, split]).write_csv(folder / "counts.csv")
    flags = {"kind": "period", "from_counts": True}
    return lifeshape.build(folder / "counts.csv", folder / "claims.duckdb", **flags).warehouse


def of_claims(warehouse, column, population="P0"):
    sql = f"SELECT claim, {column} FROM claims(only_population := ?) WHERE sex = 'female'"
    return dict(rows(warehouse, sql, population))


def test_nothing_false_is_supported_and_nothing_true_is_rejected(simulated):
    found, truth = of_claims(simulated, "verdict"), truth_of(WORLD)
    supported = {claim for claim, verdict in found.items() if verdict == "supported"}
    rejected = {claim for claim, verdict in found.items() if verdict == "not supported"}
    assert all(truth[claim] for claim in supported)
    assert not any(truth[claim] for claim in rejected)
    assert {"alpha_rises", "b2_falls_faster", "mortality_decelerates"} <= supported
    assert "mortality_falls" in rejected
    assert found["omega_falls"] == found["limit_near_124"] == "cannot be tested on these data"


@pytest.mark.slow
def test_one_seed_of_every_world_meets_the_aims():
    runs = pl.concat(calibrate.verdicts(world, seed=100) for world in WORLDS)
    shares = runs.group_by("claim", "is_true").agg(
        supported=(pl.col("verdict") == "supported").mean(),
        rejected=(pl.col("verdict") == "not supported").mean(),
    )
    false, true = shares.filter(is_true=False), shares.filter(is_true=True)
    assert false.height == true.height == runs["claim"].n_unique() == 15
    assert false.filter(pl.col("supported") > 0.1).rows() == []
    assert true.filter(pl.col("rejected") > 0.1).rows() == []
    often_missed = {*true.filter(pl.col("supported") < 0.8)["claim"]}
    # As docs/claims.md says. The first is at 80 %, so a few runs may fall below.
    weak = (
        "pace_changed_1980 limit_near_124 omega_falls weon_fits_best b2_falls_faster vertex_falls"
    )
    assert often_missed <= {*weak.split()}


def test_the_figures_are_those_of_plain_calculations(simulated):
    def values(column, first, last, source="period_summary"):
        sql = f"SELECT year, {column} FROM {source} WHERE population = 'P0'"
        return np.array(rows(simulated, f"{sql} AND year BETWEEN {first} AND {last}")).T

    def slope(*arguments):
        return 10 * stats.linregress(*values(*arguments)).slope

    sql = "SELECT law, avg(delta_qaic) FROM law_fit WHERE population = 'P0' AND year >= 1950"
    behind = dict(rows(simulated, f"{sql} GROUP BY law"))
    lead = {law: mean - behind["weon"] for law, mean in behind.items() if law != "weon"}
    sql = "SELECT age_from, rate FROM ageing_rate_between(1950, 2019, only_population := 'P0')"
    rates = dict(rows(simulated, sql))
    weon = "(PIVOT (SELECT population, year, parameter, estimate FROM law_parameter "
    weon += "WHERE law = 'weon') ON parameter IN ('b1', 'b2') USING first(estimate))"
    # The table's own life expectancy, between the two ages around α.
    left = "(SELECT a.population, a.year, sum(ex * (1 - abs(age - alpha))) AS years FROM survival "
    left += "JOIN period_summary AS a USING (table_id) WHERE abs(age - alpha) < 1 GROUP BY ALL)"
    expected = {
        "alpha_rises": slope("alpha", 1950, 2019),
        "pace_changed_1980": slope("alpha", 1980, 2010) - slope("alpha", 1950, 1979),
        "b2_falls_faster": slope("b2", 1970, 2019, weon) - slope("b2", 1920, 1969, weon),
        "more_rectangular": slope("area_before_alpha - area_after_alpha", 1950, 2019),
        "traditional_laws_fail": min(lead["weibull"], lead["heligman_pollard"]),
        "weon_fits_best": min(lead.values()),
        "mortality_decelerates": rates[95] - rates[80],
        "mortality_falls": rates[105],
        "deaths_peak_at_alpha": np.median(values("modal_age_smooth - alpha", 1950, 2019)[1]),
        "vertex_falls": slope("-b1 / 2 / b2", 1920, 2019, weon),
    }
    found = of_claims(simulated, "figure")
    assert {claim: found[claim] for claim in expected} == pytest.approx(expected)
    assert found["decline_has_not_risen"] == pytest.approx(
        slope("-100 * ln(years)", 1920, 2019, left), abs=0.05
    )
    sql = "SELECT median(b * (1 - 1 / (1 + exp(-logit_a - 107 * b)))) FROM kannisto_fit"
    ((with_no_limit,),) = rows(simulated, f"{sql} WHERE population = 'P0' AND year >= 1950")
    assert of_claims(simulated, "null_figure")["mortality_falls"] == pytest.approx(with_no_limit)
    spans = of_claims(simulated, "[n_tables, year_from, year_to]")
    assert spans["mortality_decelerates"] == spans["b0_b1_real"] == [70, 1950, 2019]


@pytest.mark.slow
def test_split_and_heaped_counts_are_marked_and_can_be_left_out(simulated):
    sql = "SELECT DISTINCT population, status FROM count_quality WHERE NOT is_sound ORDER BY 1"
    assert rows(simulated, sql) == [("HEAPED", "heaped"), ("SPLIT", "split")]
    sql = "SELECT max(n_tables) FROM {}_between(2000, 2000, sound_only := {})"
    for macro in ("law_ranking", "law_deaths", "law_holdout", "ageing_rate"):
        (sound,), (every,) = (rows(simulated, sql.format(macro, s))[0] for s in (True, False))
        assert every - sound == 2, macro
    for claim in ("mortality_falls", "weon_fits_best", "vertex_falls"):
        assert of_claims(simulated, "reason", "HEAPED")[claim].startswith("Load ")


@pytest.mark.slow
def test_the_command_shows_the_relation_and_says_what_to_load(cli, simulated, built):
    shown = json.loads(cli("claims", "--format", "json", "--warehouse", simulated).out)
    stored = rows(simulated, "SELECT claim, sex, verdict, reason FROM claim")
    assert [(row["claim"], row["sex"], row["verdict"], row["reason"]) for row in shown] == stored
    assert len(stored) == 45
    text = " ".join(cli("claims", "--population", "p0", "--warehouse", simulated).out.split())
    reason = of_claims(simulated, "reason")["mortality_falls"]
    assert f"female not supported {reason} Figure: " in text
    assert (text.count("A law with no limit gives"), text.count("Noise alone gives")) == (3, 2)
    assert "Load deaths and exposures" in cli("claims", "--warehouse", built).out
