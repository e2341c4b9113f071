"""What the settings file may hold, beside the plain choices in `method.py`."""

from pathlib import Path
from typing import Annotated, Literal

from msgspec import Meta, field
from msgspec.structs import replace

from lifeshape.method import (
    MAX_DEGREE,
    OLDEST,
    SEGMENTS,
    Age,
    Choices,
    KeyFaultError,
    Method,
    Section,
    Segment,
    Study,
    about,
)
from lifeshape.records import Export

_Text = Annotated[str, Meta(min_length=1)]
_Name = Annotated[str, Meta(pattern=r"^\w[\w .-]{0,59}\Z", title="a name of letters, digits and _")]
# Bounds inside a union crash msgspec 0.23, so the sections check those themselves.
_Years = Annotated[
    int | list[int | tuple[int, int]],
    Meta(title="a year, [first, last], or a list of such ranges"),
]


class SegmentSection(Section, frozen=True):
    ages: Annotated[
        tuple[int | Literal["alpha"], Age],
        about(
            "A further fit of β. The six built-in segments are fixed.",
            f'[first, last] or ["alpha", last]: degree + 3 or more whole ages from 0 to {OLDEST}',
        ),
    ]
    degree: Annotated[int, about("The degree of its polynomial", ge=1, le=MAX_DEGREE)]

    def __post_init__(self) -> None:
        _, first, last, degree = self.named("")
        if not 0 <= (first or 0) <= last - degree - 2:
            raise KeyFaultError("ages")

    def named(self, name: str) -> Segment:
        first, last = self.ages
        return Segment(name, None if first == "alpha" else first, last, self.degree)


class StudySection(Section, frozen=True):
    members: Annotated[
        dict[str, _Years],
        about(
            "A group of tables: for each population a year, a range, or a list of ranges",
            "populations with years, such as { SWE = [1950, 2000] }",
            min_length=1,
        ),
    ]
    sex: Annotated[Literal["female", "male", "total"], about("The sex of its tables")] = "total"
    kind: Annotated[Literal["period", "cohort"], about("The kind of its tables")] = "period"

    def __post_init__(self) -> None:
        self.named("")

    def named(self, name: str) -> Study:
        members = []
        for population, years in sorted(self.members.items()):
            for span in _as_year_ranges(years):
                match span:
                    case (int(first), int(last)) if 0 <= first <= last <= 9999:
                        members.append((population, first, last))
                    case _:
                        raise KeyFaultError(f"members.{population}")
        return Study(name, self.sex, self.kind, tuple(members))


def _as_year_ranges(years: int | list[int | tuple[int, int]]) -> list[object]:
    if isinstance(years, int):
        return [(years, years)]
    is_list_of_ranges = bool(years) and isinstance(years[0], tuple)
    return list(years) if is_list_of_ranges else [years]


class ExportSection(Section, frozen=True):
    target: Annotated[
        _Text,
        about(
            "[Written after each build](bi.md#exports)",
            "a folder, an .xlsx file or a postgresql:// URL",
        ),
    ]
    format: Annotated[
        Literal["parquet", "csv"] | None, about("For a folder, which is Parquet by default")
    ] = None
    per_age: Annotated[bool, about("Add the values by age")] = False
    schema: Annotated[str | None, about("For PostgreSQL, where it is `lifeshape` by default")] = (
        None
    )
    only: Annotated[
        tuple[_Text, ...],
        about(
            "[Export only these relations](bi.md#choosing-relations)",
            "a list of one or more names in quotes",
            min_length=1,
        ),
    ] = ()

    @property
    def export(self) -> Export:
        return Export(self.target, self.format, self.per_age, self.schema, self.only)


class SourceSection(Section, frozen=True):
    path: Annotated[_Text, about("A source, where it is written as a table", "a path in quotes")]
    citation: Annotated[
        str | None, about("How exports and the report [credit it](bi.md#credit)")
    ] = None
    population: Annotated[str | None, about("As `build --population`")] = None
    sex: Annotated[Literal["female", "male", "total"] | None, about("As `build --sex`")] = None
    kind: Annotated[Literal["period", "cohort"] | None, about("As `build --kind`")] = None
    year: Annotated[
        int | str | None,
        about("As `build --year`", 'a calendar year, or a range such as "2015-2019"'),
    ] = None
    columns: Annotated[
        dict[str, str | list[str]] | None,
        about("As `build --column`", 'roles with their headers, such as { age = "AgeGrpStart" }'),
    ] = None
    values: Annotated[Literal["mx", "qx", "lx"] | None, about("As `build --values`")] = None
    rates_per: Annotated[int | None, about("As `build --rates-per`", "a whole number")] = None
    from_counts: Annotated[bool, about("As `build --from-counts`")] = False
    sheet: Annotated[str | None, about("As `build --sheet`")] = None
    range: Annotated[str | None, about("As `build --range`", 'cells such as "D2:E113"')] = None
    encoding: Annotated[str | None, about("As `build --encoding`")] = None
    map: Annotated[
        list[str] | dict[str, dict[str, str | int]] | None,
        about("As `build --map`", 'a list such as ["sex:0=male"], or { sex = { 0 = "male" } }'),
    ] = None
    where: Annotated[
        str | list[str] | None, about("As `build --where`", 'a list such as ["sex!=U"]')
    ] = None
    by: Annotated[str | list[str] | None, about("As `build --by`", "a list of headers")] = None
    exact: Annotated[bool, about("As `build --exact`")] = False
    pool_years: Annotated[int | None, about("As `build --pool-years`", "a whole number")] = None
    sum_parts: Annotated[bool, about("As `build --sum-parts`")] = False


class HmdSection(Section, frozen=True):
    downloads: Annotated[
        str,
        about(
            "Where `build --fetch` keeps HMD's zips; by default `downloads` beside the warehouse"
        ),
    ] = ""
    base_url: Annotated[
        str, about("The site that `build --fetch` logs in to; https, or http on loopback")
    ] = "https://www.mortality.org"


class Settings(Choices, frozen=True):
    sources: Annotated[
        tuple[str | SourceSection, ...],
        about(
            "Files, folders and zips that `build` loads when it is given none",
            "a list of paths in quotes, or of tables with a `path`",
        ),
    ] = ()
    threads: Annotated[
        int,
        Meta(ge=0),
        about(
            "The most worker threads. With 0, one for each usable core.", "a whole number from 0"
        ),
    ] = 0
    keep: Annotated[
        int,
        Meta(ge=0),
        about(
            "How many [replaced warehouses](operations.md#keeping-earlier-warehouses) to keep",
            "a whole number from 0",
        ),
    ] = 0
    custom_results: Annotated[
        str | None,
        about("A folder of [results of your own](custom.md), in SQL or Python", "a path in quotes"),
    ] = None
    segments: dict[_Name, SegmentSection] = field(default_factory=dict)
    studies: dict[_Name, StudySection] = field(default_factory=dict)
    exports: tuple[ExportSection, ...] = ()
    hmd: HmdSection = HmdSection()

    @property
    def method(self) -> Method:
        return Method(
            segments=(
                *SEGMENTS,
                *(self.segments[name].named(name) for name in sorted(self.segments)),
            ),
            studies=tuple(self.studies[name].named(name) for name in sorted(self.studies)),
            **{name: getattr(self, name) for name in Choices.__struct_fields__},
        )

    @property
    def source_sections(self) -> list[SourceSection]:
        return [
            SourceSection(path=source) if isinstance(source, str) else source
            for source in self.sources
        ]

    def __post_init__(self) -> None:
        if "" in self.sources:
            raise KeyFaultError("sources")
        if self.custom_results == "":
            raise KeyFaultError("custom_results")

    @property
    def custom_folder(self) -> Path | None:
        return Path(self.custom_results) if self.custom_results else None

    def with_whole_paths(self, folder: Path, warehouse: Path) -> "Settings":
        """Paths are relative to the settings' folder, since a scheduled job may start anywhere."""

        def whole(text: str) -> str:
            return str(folder / Path(text).expanduser())

        exports = (
            export if "://" in export.target else replace(export, target=whole(export.target))
            for export in self.exports
        )
        downloads = warehouse.parent / "downloads"
        if self.hmd.downloads:
            downloads = Path(whole(self.hmd.downloads))
        return replace(
            self,
            sources=tuple(
                replace(source, path=whole(source.path)) for source in self.source_sections
            ),
            custom_results=self.custom_results and whole(self.custom_results),
            exports=tuple(exports),
            hmd=replace(self.hmd, downloads=str(downloads)),
        )
