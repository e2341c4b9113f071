"""The claims as the page lists them: by verdict, each with its reason and its paper."""

import re
from collections import defaultdict
from typing import Any, NamedTuple

import polars as pl

from lifeshape.outputs.claims import by_claim, claims_of, evidence
from lifeshape.store import relations
from lifeshape.store.connection import Connection
from lifeshape.wording import SEX_NAMES

_PAPERS = {
    "mortality-decrease": "“Mortality decrease and mathematical limit of longevity”, 2004",
    "complementarity": "“Complementarity principle on human longevity”, 2004",
    "ultimate-limit": "“Ultimate limit to human longevity”, 2004",
    "density-function": "a preprint on the density function and maximum longevity, 2004",
    "scale-and-shape": "“Trends in scale and shape of survival curves”, with J. H. Je, 2012",
}
_NOT_TESTABLE = "not testable with what is loaded"
# A claim with one verdict for every sex that was tested stands under that; any other is open.
_HEADINGS = {
    "supported": "Supported",
    "not supported": "Not supported",
    "": "Open, or different between the sexes",
    _NOT_TESTABLE: "Not testable with what is loaded",
}
_IN_WORDS = {
    r"\barea_before_alpha minus area_after_alpha\b": "the curve's area before α minus that after α",
    r"\bthat count_quality finds sound\b": "that pass the checks of quality",
    r"\bomega_ultimate\b": "the ultimate limit",
    r"\bQAIC points\b": "points of fit",
    r"\b[Aa]lpha\b": "α",
    r"\bbeta\b": "β",
    r"\bomega\b": "ω",
}


class Claim(NamedTuple):
    statement: str
    paper: str
    measure: str
    verdicts: list[tuple[str, str, str]]  # each with the sexes that have it, and the first's reason
    figures: list[tuple[str, str]]  # by sex


def claims_if_any(con: Connection, population: str | None, sex: str | None) -> pl.DataFrame:
    """No rows if none could be tested."""
    if "count_quality" not in relations.defined(con):
        return pl.DataFrame()
    claims = claims_of(con, population).filter(sex is None or pl.col("sex") == sex)
    return claims if claims["n_tests"].sum() else pl.DataFrame()


def claims_by_verdict(claims: pl.DataFrame) -> dict[str, list[Claim]]:
    under: dict[str, list[Claim]] = {heading: [] for heading in _HEADINGS.values()}
    for rows in by_claim(claims) if claims.height else ():
        verdicts = {row["verdict"] for row in rows} - {_NOT_TESTABLE} or {_NOT_TESTABLE}
        heading = _HEADINGS.get(verdicts.pop() if len(verdicts) == 1 else "", _HEADINGS[""])
        under[heading].append(_claim(rows))
    return {heading: claims for heading, claims in under.items() if claims}


def _claim(rows: list[dict[str, Any]]) -> Claim:
    alike = defaultdict(list)
    for row in rows:
        alike[row["verdict"]].append(row)
    verdicts = []
    for verdict, same in alike.items():
        *others, last = sexes = [SEX_NAMES[row["sex"]] for row in same]
        whose = f"{sexes[0].capitalize()}: " if others and verdict != _NOT_TESTABLE else ""
        named = f"{', '.join(others)} and {last}" if others else last
        verdicts.append((verdict, named, whose + _in_words(same[0]["reason"])))
    figures = [
        (SEX_NAMES[row["sex"]], _in_words(f"{row['reason']} {evidence(row)}"))
        for row in rows
        if not row["to_load"]
    ]
    statement, measure = (_in_words(rows[0][name]) for name in ("statement", "measure"))
    return Claim(
        statement, _PAPERS.get(rows[0]["paper"], rows[0]["paper"]), measure, verdicts, figures
    )


def _in_words(text: str) -> str:
    for name, words in _IN_WORDS.items():
        text = re.sub(name, words, text)
    return text
