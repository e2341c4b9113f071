"""The numbers that need deaths and exposures: the laws, the ageing rate and excess deaths."""

import polars as pl

from lifeshape.models.likelihood.laws import LAWS
from lifeshape.outputs.report.choosing import Chosen
from lifeshape.store.connection import Connection, literal
from lifeshape.store.frames import fetch
from lifeshape.store.results import of_tables

_PANDEMIC, _BASELINE_YEARS = 2020, 10
# The laws were not fitted to the open age group, and it has no middle.
_RATES = """
    SELECT table_id, age, width, deaths, exposure, {laws}
    FROM (
        SELECT table_id, age, deaths, exposure, law, fitted_rate FROM law_rate
        WHERE exposure > 0 AND deaths >= 0 AND {where}
    )
    JOIN (SELECT table_id, age, width FROM life_table_row WHERE width > 0 AND {where})
        USING (table_id, age)
    GROUP BY ALL ORDER BY table_id, age
"""
_DISTANCES = """
    SELECT table_id, law, status, delta_aic, median_delta_aic, n_tables
    FROM (FROM law_fit WHERE status IN ('ok', 'not_converged', 'implausible') AND {where})
    JOIN (
        SELECT population, sex, kind, law, median(delta_aic) AS median_delta_aic,
            count(delta_aic) AS n_tables
        FROM law_fit WHERE {of_series} GROUP BY ALL
    ) USING (population, sex, kind, law)
    ORDER BY table_id, delta_aic, law
"""
# The year of the pandemic if any series has it and its baseline; otherwise the latest such year.
_EXCESS_YEAR = f"""
    SELECT year FROM (
        SELECT year, count(*) OVER (
            PARTITION BY population, sex, grid ORDER BY year RANGE {_BASELINE_YEARS} PRECEDING
        ) AS n_years
        FROM count_match WHERE status = 'ok' AND kind = 'period' AND grid LIKE '%x1'
    ) WHERE n_years > {_BASELINE_YEARS} ORDER BY year = {_PANDEMIC} DESC, year DESC LIMIT 1
"""


def law_data(con: Connection, chosen: Chosen, where: str) -> dict[str, pl.DataFrame]:
    """For the tables that `where` selects."""
    from scipy.special import gammaincinv

    laws = ", ".join(f"max(fitted_rate) FILTER (law = '{law.name}') AS {law.name}" for law in LAWS)
    rates = fetch(con, _RATES.format(laws=laws, where=where))
    deaths, exposure = rates["deaths"].to_numpy(), rates["exposure"].to_numpy()
    # Garwood's exact interval for a Poisson count.
    low, high = gammaincinv(deaths + 1e-12, 0.025), gammaincinv(deaths + 1, 0.975)
    rates = rates.drop("exposure").with_columns(
        rate=deaths / exposure, low=low / exposure, high=high / exposure
    )
    rates = rates.with_columns(
        pl.col("rate", "low", "high", *(law.name for law in LAWS)).round_sig_figs(3)
    )
    in_series = chosen.tables.filter(pl.col("population").is_in(chosen.detailed))["table_id"]
    distances = fetch(con, _DISTANCES.format(where=where, of_series=of_tables(in_series.to_list())))
    return {"raw_rates": rates, "distances": distances}


def ageing_rates(con: Connection, chosen: Chosen) -> pl.DataFrame:
    """As the claims about them have them."""
    return fetch(
        con,
        "SELECT sex, age_from, rate, rate - 1.96 * se AS low, rate + 1.96 * se AS high "
        "FROM ageing_rate_between(1950, 9999, sound_only := true, "
        f"only_population := {literal(chosen.only) if chosen.only else 'NULL'}) "
        "WHERE kind = 'period' AND status = 'ok'",
    ).filter(chosen.sex is None or pl.col("sex") == chosen.sex)


def excess_deaths(con: Connection, chosen: Chosen) -> pl.DataFrame:
    for (year,) in con.execute(_EXCESS_YEAR).fetchall():
        first, last = year - _BASELINE_YEARS, year - 1
        return fetch(
            con,
            f"SELECT population, sex, year, {first} AS baseline_from, {last} AS baseline_to, "
            "age_from, age_to, observed, expected, excess_percent, "
            "100 * excess_low / expected AS low, 100 * excess_high / expected AS high "
            f"FROM excess_deaths({year}, {first}, {last}) WHERE status = 'ok'",
        ).filter(pl.col("population").is_in([*chosen.names]))
    return pl.DataFrame()
