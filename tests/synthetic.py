"""Made-up populations, and their files in HMD's format."""

import zipfile

import numpy as np

AGES = np.arange(111)
COLUMNS = ("mx", "qx", "ax", "lx", "dx", "Lx", "Tx", "ex")
_FORMATS = ("11.5f", "8.5f", "5.2f", "7.0f", "7.0f", "7.0f", "8.0f", "6.2f")
NAMES = {
    **{"SWE": "Sweden", "NOR": "Norway", "DNK": "Denmark", "FIN": "Finland", "BEL": "Belgium"},
    **{"DEUTNP": "Germany", "DEUTW": "West Germany"},
}
SEXES = {"female": "Females", "male": "Males", "total": "Total"}
DATE = "23 May 2024"


def exposure(sex, size=50_000):
    """Person-years by age. The logit of the females' share is a straight line at old ages."""
    female = size * np.exp(-((AGES / 85) ** 6))
    male = female * np.exp(-0.04 * np.maximum(AGES - 70, 0))
    return {"female": female, "male": male, "total": female + male}[sex]


def rates(year=2000, sex="female", shift=0.0):
    """Mortality that falls over the years. From age 80 it is exactly Kannisto's logistic."""
    if sex == "total":
        return sum(rates(year, s, shift) * exposure(s) for s in ("female", "male")) / exposure(sex)
    wobble = np.random.default_rng(year).normal(size=2)
    midpoint = 102 + 0.03 * (year - 2000) + 0.2 * wobble[0] + shift - 2 * (sex == "male")
    slope = 0.125 + 0.0002 * (year - 2000) + 0.001 * wobble[1]
    young = 0.005 * np.exp(-2.0 * AGES) + 0.0004 * np.clip((80 - AGES) / 20, 0, 1)
    return 1 / (1 + np.exp(-slope * (AGES + 0.5 - midpoint))) + young * (AGES < 80)


def life_table(m, radix=100_000):
    """The textbook columns from single-year rates, unrounded."""
    ax = np.array([0.14, *[0.5] * (len(m) - 2), 1 / m[-1]])
    qx = np.minimum(m / (1 + (1 - ax) * m), 1)
    qx[-1] = 1
    lx = radix * np.cumprod([1, *(1 - qx[:-1])])
    dx = lx * qx
    lived = lx - dx + ax * dx
    above = np.cumsum(lived[::-1])[::-1]
    columns = dict(zip(COLUMNS, (m, qx, ax, lx, dx, lived, above, above / lx), strict=True))
    return {"age": np.arange(len(m)), **columns}


def abridged(table):
    age = np.array([0, 1, *range(5, 111, 5)])
    lx, above = table["lx"][age], table["Tx"][age]
    dx, lived = (np.add.reduceat(table[name], age) for name in ("dx", "Lx"))
    ax = (lived - np.diff(age, append=111) * (lx - dx)) / dx
    columns = (dx / lived, np.minimum(dx / lx, 1), ax, lx, dx, lived, above, above / lx)
    return {"age": age, **dict(zip(COLUMNS, columns, strict=True))}


def all_dots():
    return {"age": AGES} | dict.fromkeys(COLUMNS, np.full(111, np.nan))


def series(years, sex="female", shift=0.0):
    return {year: life_table(rates(year, sex, shift)) for year in years}


def cells(tables):
    """A header and rows of text, rounded as HMD prints them."""
    rows = [["Year", "Age", *COLUMNS]]
    for year, table in tables.items():
        ages = table["age"]
        labels = [f"{a}-{b - 1}" if b - a > 1 else f"{a}" for a, b in zip(ages, ages[1:])]  # noqa: B905, RUF007
        for row, label in enumerate([*labels, f"{ages[-1]}+"]):
            numbers = (format(table[c][row], f) for c, f in zip(COLUMNS, _FORMATS, strict=True))
            rows.append([str(year), label, *(n.strip().replace("nan", ".") for n in numbers)])
    return rows


def title(name="Sweden", sex="female", kind="period", grid="1x1", date=DATE):
    subject = f"{name}, " * bool(name) + f"Life tables ({kind} {grid}), {SEXES[sex]}"
    return subject + f"\tLast modified: {date};  Methods Protocol: v6 (2017)" * bool(date)


def aligned(rows, heading=None):
    lines = ["".join(cell.rjust(10) for cell in row) for row in rows]
    return "\n".join([heading or title(), "", *lines, ""])


def delimited(rows, separator=",", heading=None):
    return "\n".join([*([heading, ""] if heading else []), *map(separator.join, rows), ""])


def write(folder, code="SWE", years=(2000, 2001), *, tables=None, shift=0.0, **described):
    """One of HMD's files, under HMD's name. `described` are the arguments of `title`."""
    sex, kind = described.get("sex", "female"), described.get("kind", "period")
    letter = "b" if sex == "total" else sex[0]
    path = folder / f"{code}.{letter}lt{kind[:3]}_{described.get('grid', '1x1')}.txt"
    folder.mkdir(parents=True, exist_ok=True)
    heading = title(**{"name": NAMES.get(code, "")} | described)
    path.write_text(aligned(cells(tables or series(years, sex, shift)), heading), encoding="utf-8")
    return path


def write_counts(
    folder, code="SWE", years=(2000, 2001), size=50_000, shift=0.0, date=DATE, *, is_sound=False
):
    """The deaths and exposures behind the period tables of `write`.

    Smooth fractions count as split by a model, so sound deaths are whole numbers from age 100.
    """

    def counted(name, year, sex):
        if name == "Exposures":
            return exposure(sex, size)
        deaths = exposure(sex, size) * rates(year, sex, shift)
        return np.where(is_sound & (AGES >= 100), deaths.round(), deaths)

    for name in ("Deaths", "Exposures"):
        by_year = {year: [counted(name, year, sex) for sex in SEXES] for year in years}
        write_by_sex(folder, code, "period", name, by_year, date)


def write_cohort_exposures(folder, by_year, code="SWE"):
    write_by_sex(folder, code, "cohort", "Exposures", by_year)


def write_by_sex(folder, code, kind, name, by_year, date=DATE):
    """HMD's file of `Deaths` or `Exposures`, from each year's females, males and both."""
    subject = "Deaths" if name == "Deaths" else "Exposure to risk"
    heading = f"{NAMES[code]}, {subject} ({kind} 1x1), \tLast modified: {date}"
    path = folder / f"{code}.{'c' if kind == 'cohort' else ''}{name}_1x1.txt"
    rows = [["Year", "Age", "Female", "Male", "Total"]]
    for year, columns in by_year.items():
        for age, numbers in enumerate(zip(*columns, strict=True)):
            texts = (f"{number:.2f}".replace("nan", ".") for number in numbers)
            rows.append([str(year), f"{age}" + "+" * (age == 110), *texts])
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(aligned(rows, heading))


def zipped(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def small_world(folder):
    """A little of everything: sexes, kinds, grids, overlapping populations, dots and counts."""
    for sex in SEXES:
        write(folder, "SWE", range(1975, 2011), sex=sex)
    write(folder, "SWE", range(1870, 1881), kind="cohort")
    write(folder, "SWE", tables={2000: abridged(life_table(rates()))}, grid="5x1")
    for shift, code in enumerate(("NOR", "DNK", "FIN", "DEUTW"), 1):
        write(folder, code, range(1999, 2003), shift=shift / 2)
    write(folder, "DEUTNP", range(2001, 2003), shift=-1)
    write(folder, "BEL", tables={1916: all_dots()} | series([2000], shift=-2))
    write_counts(folder, "SWE", range(2000, 2003), is_sound=True)
    return folder
