import pytest

from tests import synthetic
from tests.helpers import read, read_all, refusal, saved
from tests.synthetic import aligned, cells, delimited, title

ROWS = cells(synthetic.series([2000]))
BARE = delimited(ROWS)


def with_columns(**columns):
    return [[*columns, *ROWS[0]], *([*columns.values(), *row] for row in ROWS[1:])]


def who(reading):
    return [version.key[:3] for version in reading.tables]


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("lt_female/fltper_1x1/SWE.fltper_1x1.txt", aligned(ROWS)),
        ("SWE/STATS/fltper_1x1.txt", aligned(ROWS)),
        ("fltper_1x1.txt", aligned(with_columns(PopName="SWE"), title(name=""))),
        ("fltper_1x1 (2).txt", aligned(ROWS)),
        ("my data.txt", aligned(ROWS)),
        ("SWE/STATS/fltper_1x1.txt", BARE),
        ("Sweden/women_period.csv", BARE),
        ("x.csv", delimited(with_columns(country="Sweden", Sex="f", kind="period"))),
    ],
)
def test_columns_title_name_or_folder_may_tell(path, text, tmp_path):
    assert who(read(tmp_path / path, text)) == [("SWE", "female", "period")]


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("France, Total Population", "FRATNP"),
        ("France, Civilian Population", "FRACNP"),
        ("Italy ", "ITA"),
        ("New Zealand -- Maori", "NZL_MA"),
        ("United Kingdom", "GBR_NP"),
        ("The United States of America", "USA"),
    ],
)
def test_hmds_names(name, code, tmp_path):
    assert read(tmp_path / "x.txt", aligned(ROWS, title(name))).tables[0].population == code


@pytest.mark.parametrize(
    ("path", "text", "code", "country"),
    [
        ("x.txt", "CA: California, Lifetables (period 1x1), Both sexes", "USA_CA", "USA"),
        ("x.txt", title("Canada-Ontario"), "CAN_ON", "CAN"),
        ("CAN/STATS/fltper_1x1.txt", title("Canada-Ontario"), "CAN_ON", "CAN"),
        ("x.txt", title("Japan-Okinawa"), "JPN_47", "JPN"),
        ("x.txt", title("Sweden - Skåne"), "SWE_SKANE", "SWE"),
    ],
)
def test_a_region_never_lands_under_its_country(path, text, code, country, tmp_path):
    reading = read(tmp_path / path, delimited(ROWS, "\t", text))
    assert reading.tables[0].population == code
    assert reading.populations[code].part_of == reading.populations[code].iso3 == country


def test_a_flag_cannot_put_a_region_under_its_country(tmp_path):
    text = aligned(ROWS, title("Canada-Ontario"))
    assert "only a part of CAN" in refusal(tmp_path / "x.txt", text, population="CAN")


def test_a_csv_of_us_states(tmp_path):
    rows = [*with_columns(PopName="CA", Sex="b"), *with_columns(PopName="DE", Sex="m")[1:]]
    found = who(read(tmp_path / "states.csv", delimited(rows), kind="period"))
    assert found == [("USA_CA", "total", "period"), ("USA_DE", "male", "period")]


def test_an_unknown_code_is_no_error(tmp_path):
    reading = read(tmp_path / "XYZ.fltper_1x1.txt", aligned(ROWS, title("Atlantis")))
    assert reading.populations["XYZ"].name == "Atlantis"


def test_all_that_is_missing_is_asked_for_in_one_message(tmp_path):
    text = delimited([row[1:] for row in ROWS])
    message = refusal(tmp_path / "x.csv", text)
    assert message.count("x.csv") == 1
    assert "Give --population CODE --sex female|male|total --year YEAR." in message
    reading = read(tmp_path / "x.csv", population="MINE", sex="male", kind="cohort", year=1900)
    assert reading.tables[0].key == ("MINE", "male", "cohort", "1x1", 1900)


@pytest.mark.parametrize(
    ("name", "flag", "choice"),
    [
        ("NOR.fltper_1x1.txt", "population", "SWE"),
        ("SWE.mltper_1x1.txt", "sex", "female"),
        ("SWE.fltcoh_1x1.txt", "kind", "period"),
    ],
)
def test_a_dispute_is_settled_only_by_a_flag(name, flag, choice, tmp_path):
    message = refusal(tmp_path / name, aligned(ROWS))
    assert all(text in message for text in ("the title says", "the file name says", f"--{flag}"))
    assert who(read(tmp_path / name, **{flag: choice})) == [("SWE", "female", "period")]


def test_a_flag_does_not_overrule_a_file_that_is_clear(tmp_path):
    assert "--sex is male, but" in refusal(tmp_path / "x.txt", aligned(ROWS), sex="male")
    (reading,), problems = read_all(tmp_path, sex="male")
    assert (problems, who(reading)) == ([], [("SWE", "female", "period")])
    assert "was not applied" in reading.warnings[0].cause


def test_a_countrys_table_under_a_code_of_ones_own_is_not_a_second_country(tmp_path):
    reading = read(tmp_path / "x.txt", aligned(ROWS), population="MY_SWEDEN")
    assert reading.populations["MY_SWEDEN"].part_of == "SWE"


def test_a_name_that_is_only_partly_understood_tells_nothing(tmp_path):
    path = saved(tmp_path / "canada_north_women_period.csv", BARE)
    assert "--population" in refusal(path)


def test_a_name_in_a_guessed_code_page_gives_a_warning(tmp_path):
    def warnings(name, encoding):
        text = delimited(with_columns(PopName=name, Sex="f", kind="period"))
        return [w.cause for w in read(tmp_path / "x.csv", text.encode(encoding)).warnings]

    assert "was read as Windows-1252" in warnings("Москва", "cp1251")[0]
    assert warnings("Москва", "utf-8") == warnings("Québec", "cp1252") == []


def test_a_fault_in_a_pooled_file_names_the_population(tmp_path):
    rows = with_columns(PopName="SWE", Sex="f", kind="period")
    rows[1][0] = "SEW"
    assert "in the table of SEW 2000" in refusal(tmp_path / "x.csv", delimited(rows))


@pytest.mark.parametrize(
    ("column", "places", "codes"),
    [
        ("country", ["CA", "DE"], ["CAN", "DEUTNP"]),
        ("country", ["GBR", "NGA", "Brasil", "Ägypten"], ["BRA", "EGY", "GBR_NP", "NGA"]),
        ("geo", ["EL", "EU27_2020", "UK"], ["EU27_2020", "GBR_NP", "GRC"]),
        ("PopName", ["PAN"], ["PAN"]),
        ("State", ["NSW", "WA"], ["NSW", "WA"]),
        ("State", ["WA"], ["WA"]),
        ("State", ["OR", "WA"], ["USA_OR", "USA_WA"]),
    ],
)
def test_two_letters_are_a_us_state_only_where_that_is_clear(column, places, codes, tmp_path):
    rows = [[column, *ROWS[0]], *([place, *row] for place in places for row in ROWS[1:])]
    reading = read(tmp_path / "women_period.csv", delimited(rows))
    assert [version.population for version in reading.tables] == codes


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("DE_fltper_1x1.csv", BARE),
        ("USA/CA_fltper_1x1.csv", BARE),
        ("mortality_est_female_period.csv", BARE),
        ("Canada/fltper_1x1.csv", delimited(with_columns(GEO="Ontario"))),
        ("Canada/fltper_1x1.csv", "Life table for females in Ontario, Canada\n" + BARE),
        ("fltper_1x1.csv", "Life table for Hispanic females: United States\n" + BARE),
        ("sweden_female_period.csv", "Norway, Life tables, Females\n" + BARE),
        ("sweden_female_period.csv", "Norway\n" + BARE),
    ],
)
def test_a_doubtful_population_is_asked_for(path, text, tmp_path):
    assert "--population" in refusal(tmp_path / path, text)
    assert who(read(tmp_path / path, population="MINE")) == [("MINE", "female", "period")]


def test_a_heading_in_free_form_tells_as_a_title_does(tmp_path):
    text = "Canada-Ontario, Life tables, Females\n" + BARE
    assert who(read(tmp_path / "Canada/period.csv", text)) == [("CAN_ON", "female", "period")]
    text = "Females\n" + BARE + "Males\n" + BARE
    found = who(read(tmp_path / "sweden_period.csv", text))
    assert found == [("SWE", "female", "period"), ("SWE", "male", "period")]
    text = aligned(ROWS) + aligned(ROWS, "Norway, Life tables (period), Males")
    found = who(read(tmp_path / "x.txt", text))
    assert found == [("SWE", "female", "period"), ("NOR", "male", "period")]


def test_notes_above_the_header_give_no_clue(tmp_path):
    notes = "Life tables from HMD (Germany; France), men and women\nDeaths per 100,000\n"
    assert who(read(tmp_path / "SWE.fltcoh_1x1.csv", notes + BARE)) == [("SWE", "female", "cohort")]
