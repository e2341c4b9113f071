"""The same four tables, of two sexes and two years, in the shapes that publishers use."""

import io
import random
import zipfile
from xml.sax.saxutils import escape

import openpyxl
import xlwt

from tests import synthetic

SEXES, YEARS, AGES = ("male", "female"), (2000, 2001), range(101)
TABLES = {
    (sex, year): synthetic.life_table(synthetic.rates(year, sex)[:101])
    for sex in SEXES
    for year in YEARS
}
_DECIMALS = {"mx": 6, "qx": 6, "ax": 2, "lx": 0, "dx": 0, "Lx": 0, "Tx": 0, "ex": 2}


def cell(name, age, sex="female", year=2000, per=1):
    return f"{TABLES[sex, year][name][age] * per:.{_DECIMALS[name] - len(str(per)) + 1}f}"


def rows(*columns, label=str, before=()):
    """A row for each age. A column is the arguments of `cell` apart from the age, or a text."""
    return [
        [
            *before,
            label(age),
            *(own if isinstance(own, str) else cell(own[0], age, *own[1:]) for own in columns),
        ]
        for age in AGES
    ]


def both(*names, year=2000):
    return [(name, sex, year) for sex in SEXES for name in names]


def long_rows(indicators, sexes=SEXES, label=str, seed=0):
    found = [
        [str(year), said, label(age), indicator, cell(name, age, sex, year)]
        for year in YEARS
        for sex, said in zip(SEXES, sexes, strict=True)
        for name, indicator in indicators.items()
        for age in AGES
    ]
    random.Random(seed).shuffle(found)
    return found


def text(grid, separator=",", decimal="."):
    def shown(own):
        own = own.replace(".", decimal) if own[:1].isdigit() else own
        return f'"{own}"' if separator in own or "\n" in own else own

    return "".join(separator.join(map(shown, row)) + "\n" for row in grid)


def _typed(own):
    try:
        return float(own)
    except ValueError:
        return own


def xlsx(sheets):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    for name, grid in sheets.items():
        sheet = book.create_sheet(name)
        for row in grid:
            sheet.append([_typed(own) or (None if own == "" else 0) for own in row])
    book.save(saved)
    return saved.getvalue()


def xls(sheets):
    book, saved = xlwt.Workbook(), io.BytesIO()
    for name, grid in sheets.items():
        sheet = book.add_sheet(name)
        for number, row in enumerate(grid):
            for column, own in enumerate(row):
                sheet.write(number, column, _typed(own))
    book.save(saved)
    return saved.getvalue()


def ods(
    sheets, ending='<t:table-row t:number-rows-repeated="1000000"><t:table-cell/></t:table-row>'
):
    def as_xml(own):
        if isinstance(_typed(own), float):
            return f'<t:table-cell o:value="{own}"><x:p>rounded</x:p></t:table-cell>'
        return f"<t:table-cell><x:p>{escape(own)}</x:p></t:table-cell>"

    rest = '<t:table-cell t:number-columns-repeated="16000"/>'
    tables = "".join(
        f'<t:table t:name="{name}">'
        + "".join(f"<t:table-row>{''.join(map(as_xml, row))}{rest}</t:table-row>" for row in grid)
        + f"{ending}</t:table>"
        for name, grid in sheets.items()
    )
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in (("o", "office"), ("t", "table"), ("x", "text"))
    )
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(
            "content.xml", f"<o:document-content {spaces}>{tables}</o:document-content>"
        )
    return saved.getvalue()


def xtbml(content="Insured Lives Mortality", select=False):
    def table(axes, values):
        defined = "".join(f"<AxisDef><AxisName>{own}</AxisName></AxisDef>" for own in axes)
        return f"<Table><MetaData>{defined}</MetaData><Values>{values}</Values></Table>"

    rates = "".join(f'<Y t="{age}">{cell("qx", age)}</Y>' for age in AGES)
    chosen = table(["Age", "Duration"], '<Axis t="20"><Axis><Y t="1">0.0001</Y></Axis></Axis>')
    return (
        f'<?xml version="1.0"?><XTbML><ContentClassification><ContentType>{content}</ContentType>'
        "<TableName>Basic Table – Female</TableName></ContentClassification>"
        f"{chosen * select}{table(['Age'], f'<Axis>{rates}</Axis>')}</XTbML>"
    )


def _years(age, unit="years"):
    return f"{age} {unit}" + " and over" * (age == 100)


def _by_period(year):
    return [
        ["National Life Tables, Sweden", "", "", "", "Back to contents"],
        ["Age", "", "Males", "", "", "", "Females", ""],  # centred
        ["x", "mx", "qx", "lx", "", "mx", "qx", "lx"],
        *rows(*both("mx", "qx", "lx", year=year)[:3], "", *both("mx", "qx", "lx", year=year)[3:]),
    ]


_SHEETS = {
    "Notes": [["qx", "is the probability of dying"]],
    **{str(y): _by_period(y) for y in YEARS},
}
_SYMBOLS = ("qx", "lx", "dx", "Lx", "Tx", "ex")
_ONE = [(name,) for name in _SYMBOLS]
ALL, ONE = set(TABLES), {("female", 2000)}
ONE_YEAR, ONE_SEX = {key for key in ALL if 2000 in key}, {key for key in ALL if "female" in key}

# By name: the file, the tables that it must give, and the flags that it needs beyond whose it is.
SHAPES = {
    "sexes over symbols": (
        text(
            [["", "Males", "", "Females", ""], ["Age", *["qx", "lx"] * 2], *rows(*both("qx", "lx"))]
        ),
        ONE_YEAR,
    ),
    "measures over sexes": (
        text(
            [
                ["Age", "Survivors", "", "Life expectancy", ""],
                ["", *["Men", "Women"] * 2],
                *rows(*both("lx"), *both("ex")),
            ]
        ),
        ONE_YEAR,
    ),
    "aligned under sexes": (
        synthetic.aligned(
            [["Males", "Females"], ["x", *["qx", "lx"] * 2], *rows(*both("qx", "lx"))], "Notes"
        ),
        ONE_YEAR,
    ),
    "suffixes": (text([["age", "lx_male", "lx_female"], *rows(*both("lx"))]), ONE_YEAR),
    "letters": (text([["x", "qxM", "qxF"], *rows(*both("qx"))]), ONE_YEAR),
    "prefixes": (
        text([["age", "male_death_prob", "female_death_prob"], *rows(*both("qx"))]),
        ONE_YEAR,
    ),
    "qx and qy": (text([["x", "qx", "qy"], *rows(*both("qx"))]), ONE_YEAR),
    "hombres and mujeres": (text([["Edad", "qx_H", "qx_M"], *rows(*both("qx"))]), ONE_YEAR),
    "sexes alone": (
        text([["Age", "Male", "Female"], *rows(*both("mx"))]),
        ONE_YEAR,
        {"values": "mx"},
    ),
    "sexes under a title": (
        text([["Probability of dying"], ["Age", "Male", "Female"], *rows(*both("qx"))]),
        ONE_YEAR,
    ),
    "long": (
        text([["Year", "Sex", "Age", "Indicator", "Value"], *long_rows({"qx": "qx", "ex": "ex"})]),
        ALL,
    ),
    "long, in words": (
        text(
            [
                ["REF_DATE", "Dim1", "Dim2", "Element", "VALUE"],
                *long_rows(
                    {
                        "lx": "Number of survivors at age x (lx)",
                        "qx": "Death probability between age x and x+1 (qx)",
                        "mx": "Margin of error of the death probability (m.e.(qx))",
                        "Lx": "Number of life years lived between age x and x+1 (Lx)",
                    },
                    ("Males", "Females"),
                    _years,
                ),
            ]
        ),
        ALL,
    ),
    "long, in Spanish": (
        text(
            [
                ["Periodo", "Sexo", "Edad", "Funciones", "Total"],
                *long_rows(
                    {
                        "lx": "Supervivientes",
                        "ex": "Esperanza de vida",
                        "dx": "Defunciones teóricas",
                    },
                    ("Hombres", "Mujeres"),
                    lambda age: "100 y más años" if age == 100 else f"{age} años",
                ),
            ],
            ";",
            ",",
        ),
        ALL,
    ),
    "long, coded": (
        text([["Time", "Sex", "Age", "measure", "val"], *long_rows({"mx": "nMx"}, "12")]),
        ALL,
    ),
    "long matrix": (
        "indic_de,sex,age,geo\\TIME_PERIOD\t1999 \t2000 \t2001 \n"
        + "".join(
            f"{code},{sex[0].upper()},{ {0: 'Y_LT1', 100: 'Y_GE100'}.get(age, f'Y{age}') },SE\t: \t"
            f"{cell(name, age, sex)} \t{cell(name, age, sex, 2001)} p\n"
            for name, code in (("qx", "PROBDEATH"), ("lx", "SURVIVORS"), ("Tx", "TOTPYLIVED"))
            for sex in SEXES
            for age in AGES
        ),
        ALL,
    ),
    "matrix": (
        text([["", "2000", "2001", "2002"], *rows(("qx",), ("qx", "female", 2001), "NA")]),
        ONE_SEX,
        {"values": "qx"},
    ),
    "matrix of survivors, from R": (
        text([["age", "X2000", "X2001"], *rows(("lx",), ("lx", "female", 2001))]),
        ONE_SEX,
    ),
    "years over sexes": (
        text(
            [
                ["Death rates"],
                ["", "2000", "", "2001", ""],
                ["Age", *"MFMF"],
                *rows(*both("mx"), *both("mx", year=2001)),
            ]
        ),
        ALL,
    ),
    "ages across": (
        text(
            [
                ["Year", *map(str, AGES)],
                *([str(y), *(cell("qx", a, year=y) for a in AGES)] for y in YEARS),
            ]
        ),
        ONE_SEX,
        {"values": "qx"},
    ),
    "words over symbols": (
        text(
            [
                ["Table 3. Life table for females: United States, 2000"],
                [
                    "",
                    "Probability of dying\nbetween ages x and x + 1",
                    "Number surviving to age x",
                    "Number dying",
                    "Person-years lived",
                    "Total number of person-years lived above age x",
                    "Expectation of life at age x",
                ],
                ["Age (years)", "q(x)", "l_x", "ndx", "nLx", "Tx", "e°x"],
                [*"1234567"],
                *rows(
                    *_ONE, label=lambda age: "100 and over" if age == 100 else f"{age}–{age + 1}"
                ),
                ["SOURCE: National Vital Statistics System, Mortality."],
            ]
        ),
        ONE,
    ),
    "units under symbols": (
        text(
            [
                ["Age", "lx", "qx", "ex"],
                ["", "no.", "rate", "years"],
                *rows(("lx",), ("qx",), ("ex",)),
            ]
        ),
        ONE,
    ),
    "flags, and no header over the ages": (
        text(
            [
                ["Sterbetafel"],
                ["", "männlich", "", "", "", "weiblich", "", "", ""],
                ["", *["Sterbewahrscheinlichkeit", "", "Überlebende", ""] * 2],
                *(
                    row
                    for year in YEARS
                    for row in [
                        [str(year)],
                        *rows(
                            *(c for own in both("qx", "lx", year=year) for c in (own, "e")),
                            label="{} Jahre".format,
                        ),
                    ]
                ),
            ],
            ";",
            ",",
        ),
        ALL,
    ),
    "French": (
        text(
            [
                ["Âge", "Survivants S(x)", "Quotient de mortalité pour 100 000"],
                *rows(("lx",), ("qx", "female", 2000, 100_000)),
            ],
            ";",
            ",",
        ),
        ONE,
    ),
    "Italian": (
        text(
            [
                ["Età", "Probabilità di morte (per mille)", "Speranza di vita"],
                *rows(("qx", "female", 2000, 1000), ("ex",)),
            ]
        ),
        ONE,
    ),
    "Portuguese": (
        text(
            [
                [
                    "Idades Exatas (X)",
                    "Q (X, N) (Por Mil)",
                    "Óbitos D (X, N)",
                    "l ( X )",
                    "L (X, N)",
                ],
                *rows(
                    ("qx", "female", 2000, 1000),
                    ("dx",),
                    ("lx",),
                    ("Lx",),
                    label=lambda a: "100 ou mais" if a == 100 else str(a),
                ),
            ],
            ";",
            ",",
        ),
        ONE,
    ),
    "labels on the first row only": (
        text(
            [
                ["Sex", "Age", "lx"],
                *(
                    [sex * (age == 0), str(age), cell("lx", age, sex)]
                    for sex in SEXES
                    for age in AGES
                ),
            ]
        ),
        ONE_YEAR,
    ),
    "a blank end": (
        text([["Age", "qx"], *rows(("qx",)), *([str(a), ""] for a in range(101, 121))]),
        ONE,
    ),
    "another script": (
        text([["Возраст", "Мужчины", "Женщины"], *rows(*both("qx"))]),
        ONE_YEAR,
        {"columns": {"age": "возраст", "qx_male": "Мужчины", "qx_female": "Женщины"}},
    ),
    "no header": (text(rows(("ex",), ("lx",))), ONE, {"columns": {"age": "#1", "lx": "#3"}}),
    "a flag overrules a name": (
        text([["Age", "qx", "mine"], *rows(("qx", "male"), ("qx",))]),
        ONE,
        {"columns": {"qx": "mine"}},
    ),
    "xlsx": (xlsx(_SHEETS), ALL),
    "xls": (xls(_SHEETS), ALL),
    "ods": (ods(_SHEETS), ALL),
    "XTbML": (xtbml(select=True), ONE),
    "the actuaries' CSV": (
        'Table Name:,"Basic Table – Female"\nContent Type:,CSO / CET\n\nTable # ,1\n'
        '"Row, Column (if applicable)->AxisName:",Age\n\nRow\\Column,1\n' + text(rows(("qx",))),
        ONE,
    ),
}
