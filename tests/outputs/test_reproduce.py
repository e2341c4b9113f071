import json

import pytest

from lifeshape.outputs.reproduce import verdict


@pytest.mark.parametrize(
    ("printed", "se", "is_age", "ours", "expected"),
    [
        ("124", None, True, 124.67, "matches"),
        ("124.0", None, True, 124.1, "matches"),
        ("124.0", None, True, 124.3, "close"),
        ("124.0", None, True, 125.3, "differs"),
        ("-106.94", 10.58, False, -97.0, "close"),
        ("-106.94", 1.0, False, -105.0, "differs"),
        ("0.800", None, False, 0.77, "close"),
        ("0.800", None, False, 0.75, "differs"),
        ("110 to 115", None, True, 112.2, "matches"),
        ("110.0 to 115.0", None, True, 109.7, "close"),
        ("110 to 115", None, True, 116.5, "differs"),
        ("6.0", None, False, 5, "differs"),
        ("0.800", None, False, None, "differs"),
    ],
)
def test_the_rule(printed, se, is_age, ours, expected):
    assert verdict(printed, se, is_age, ours) == expected


def test_what_is_not_wholly_loaded_is_not_judged(cli, sample):
    def answer(*options):
        return json.loads(cli("reproduce", *options, "--format", "json", "--warehouse", sample).out)

    figures, fits = answer(), answer("--fits")
    assert (len(figures), len(fits)) == (51, 41)
    assert {(figure["ours"], figure["verdict"]) for figure in figures} == {(None, "not loaded")}
    assert [fit["population"] for fit in fits if fit["verdict"] != "not loaded"] == ["USA"]
