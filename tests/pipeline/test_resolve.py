"""The plan of a run, from records alone: no database and no file."""

import os
from datetime import date
from pathlib import Path

import pytest

from lifeshape.errors import Problem
from lifeshape.pipeline.ingest.resolve import resolve, resolve_removal
from lifeshape.pipeline.ingest.scan import ConfiguredSource, Options, Scan
from lifeshape.records import CountVersion, Holdings, Offer, Population, SourceRecord, TableVersion
from lifeshape.sources.find.files import FoundFiles, SourceFile
from lifeshape.sources.flags import FileFlags, Flags, Origin, to_json
from lifeshape.sources.recipe import Recipe
from lifeshape.sources.tables.reading import Reading

IN = f"{os.sep}in"
A, B, C, EMPTY = (IN + os.sep + name for name in ("a.txt", "b.txt", "c.txt", "empty"))
BAD = Problem(B, 3, "it is cut off", "Get it again.")
MALE = to_json(FileFlags(Flags(sex="male"), Origin.FILE))


def offer_of(version):
    return Offer(*(getattr(version, name, None) for name in Offer._fields))


def table(source, values="x", day=None, year=2000, code="SWE"):
    modified = day and date(2024, 5, day)
    key = (code, "female", "period", "1x1", year)
    return TableVersion(*key, year, modified, None, source, 111, 1e5, None, values)


def file(source):
    return SourceFile(source, Path(source).parts, 10, int, bytes, IN, expected=True)


def using(*flags):
    return Recipe((), flags_used=frozenset(flags))


def reading(source, *tables, **fields):
    return Reading(file(source), fields.pop("sha256", "new"), 7, [*tables], **fields)


def holding(*versions, also_offered=(), **record):
    """The loaded versions. The files that they, and the others, came from were read before."""
    offers = {}
    for version in (*versions, *also_offered):
        offers.setdefault(version.source, []).append(offer_of(version))
    sources = {
        path: SourceRecord(path, n_tables=len(offers[path]), sha256="old", **record)
        for path in offers
    }
    return Holdings({version.key: version for version in versions}, {}, sources, offers)


def plan_of(holdings, *readings, unread=(), flags=None, moved=None, copied=None, **options):
    moved, copied = moved or {}, copied or {}
    sources = dict(holdings.sources)
    for new, old in (moved | copied).items():
        sources[new] = (sources.pop(old) if new in moved else sources[old])._replace(source=new)
    to_read = {each.file: flags or FileFlags() for each in readings}
    found = FoundFiles([IN], [*to_read, *map(file, unread)], passed_over=10)
    scan = Scan(found, to_read, sources, moved, copied)
    return resolve(holdings, scan, readings, Options(**options))


def outcome(plan):
    changes = [
        name for name in ("added", "revised", "redescribed", "removed") if getattr(plan, name)
    ]
    return " ".join(changes + ["conflict"] * len(plan.problems)) or "kept"


@pytest.mark.parametrize(
    ("loaded", "offered", "usually", "with_replace"),
    [
        (table(A), table(B, year=2001), "added", "added"),
        (table(A, "x", 1), table(B, "y", 2), "revised", "revised"),
        (table(A, "x", 2), table(B, "y", 1), "kept", "kept"),
        (table(A, "x", 2), table(A, "y", 1), "kept", "kept"),
        (table(A, "x", 1), table(B, "y", 1), "conflict", "revised"),
        (table(A, "x"), table(B, "y", 1), "conflict", "revised"),
        (table(A, "x", 1), table(B, "y"), "conflict", "revised"),
        (table(B, "x"), table(A, "y"), "conflict", "revised"),
        (table(A, "x"), table(A, "y"), "revised", "revised"),
        (table(A, "y"), table(A, "x"), "revised", "revised"),
        (table(A), table(A), "kept", "kept"),
        (table(A), table(B), "kept", "kept"),
        (table(B), table(A), "kept", "kept"),
        (table(A, "x", 1), table(B, "x", 1), "kept", "kept"),
        (table(A, "x", 1), table(B, "x"), "kept", "kept"),
        (table(A, "x", 1), table(A, "x"), "kept", "kept"),
        (table(A, "x", 2), table(B, "x", 1), "kept", "kept"),
        (table(A, "x", 1), table(B, "x", 2), "redescribed", "redescribed"),
        (table(A, "x"), table(B, "x", 1), "redescribed", "redescribed"),
        (table(A), table(A)._replace(e0_extrapolated=0), "redescribed", "redescribed"),
    ],
)
def test_which_version_wins(loaded, offered, usually, with_replace):
    for replace, expected in ((False, usually), (True, with_replace)):
        plan = plan_of(holding(loaded), reading(offered.source, offered), replace=replace)
        assert outcome(plan) == expected
        assert plan.written == ([] if expected in ("kept", "conflict") else [offered])
        assert plan.is_refused == (expected == "conflict")


def test_replacing_cannot_choose_between_two_files_of_one_run():
    readings = reading(B, table(B, "y")), reading(C, table(C, "z"))
    plan = plan_of(holding(table(A)), *readings, replace=True)
    (conflict,) = plan.problems
    assert conflict.source == C
    assert f"1 of its tables (first: SWE female period 1x1 2000) conflict with those from {B}" in (
        conflict.cause
    )


def test_a_conflict_names_its_first_table_and_a_still_newer_version_settles_it():
    loaded = holding(table(A, "x", 1), table(A, "x", 1, 2001))
    conflicting = reading(B, table(B, "y", 1), table(B, "y", 1, 2001))
    assert "2 of its tables (first: SWE female period 1x1 2000)" in str(
        plan_of(loaded, conflicting).problems
    )
    newest = reading(C, table(C, "z", 2), table(C, "z", 2, 2001))
    assert outcome(plan_of(loaded, conflicting, newest)) == "revised"


def test_a_revision_can_conflict_with_a_file_that_needed_no_reading():
    loaded = holding(table(A), also_offered=[table(B)])
    assert outcome(plan_of(loaded, reading(A, table(A, "y")))) == "revised"
    (conflict,) = plan_of(loaded, reading(A, table(A, "y")), unread=[B]).problems
    assert conflict.source == B


def test_what_the_dates_decided_is_told():
    loaded = holding(*(table(A, "x", day, 2000 + day) for day in (2, 3, 4, 5, 6)))
    offered = [table(B, "y", day + 10, 2000 + day) for day in (2, 3, 4)]
    plan = plan_of(loaded, reading(B, *offered, table(B, "y", 1, 2005), table(B, "x", 9, 2006)))
    assert plan.notes == [
        "Replaced 3 tables with a newer version (last modified 2024-05-12 to 2024-05-14, "
        "was 2024-05-02 to 2024-05-04).",
        "Kept the newer version of 1 tables (last modified 2024-05-05) and ignored the older "
        "(2024-05-01).",
    ]


def test_counts_follow_the_same_rules_under_their_own_name():
    old = CountVersion("SWE", "deaths", "period", 2000, date(2024, 1, 1), A, 111, "x")
    new = old._replace(source=B, checksum="y", last_modified=date(2025, 1, 1))
    plan = plan_of(holding(old), reading(B, counts=[new]))
    assert (plan.revised, plan.notes[0][:26]) == ([new], "Replaced 1 years of counts")


def test_a_file_that_was_read_is_recorded_with_the_flags_that_it_used():
    tables = table(A, day=1), table(A, day=3, code="NOR")
    flags = FileFlags(Flags(sex="male", kind="period"), Origin.FILE)
    plan = plan_of(Holdings(), reading(A, *tables, recipe=using("sex")), flags=flags)
    record, (read,) = plan.sources[A], plan.files_read
    assert (record.flags, record.flags_tried) == (MALE, to_json(flags))
    assert (record.n_tables, record.size, record.crc, record.sha256) == (2, 10, 7, "new")
    assert read[:7] == (A, 10, "new", date(2024, 5, 3), "NOR SWE", 2, 222)
    assert len(read.reading_key) == 32
    assert [offer.key for offer in plan.offers[A]] == [version.key for version in tables]

    undated = plan_of(Holdings(), reading(A, table(A), tables[1]), flags=flags)
    assert (undated.files_read[0].last_modified, undated.sources[A].flags) == (None, "{}")
    shared = FileFlags(Flags(sex="male"))
    plan = plan_of(Holdings(), reading(A, *tables, recipe=using("sex")), flags=shared)
    assert plan.sources[A].flags == '{"sex": "male"}'


def test_files_are_counted_and_only_changed_records_are_written():
    loaded = holding(table(A))
    loaded.sources[EMPTY] = SourceRecord(EMPTY)
    plan = plan_of(loaded, reading(B, table(B, year=1)), reading(C), unread=[A, EMPTY])
    assert (plan.files_unchanged, plan.files_passed_over, set(plan.sources)) == (1, 12, {B, C})
    assert (plan.lost_a_source, plan.notes) == (False, [])


@pytest.mark.parametrize(
    ("loaded", "good", "is_refused", "lost_a_source"),
    [
        (Holdings(), [table(A)], False, False),
        (Holdings(), [], True, True),
        (holding(table(B)), [table(A, year=1)], False, True),
        (holding(table(C)), [], False, True),
    ],
)
def test_skipping_a_bad_file(loaded, good, is_refused, lost_a_source):
    readings = reading(A, *good), reading(B, errors=[BAD])
    plan = plan_of(loaded, *readings, skip_bad=True)
    assert (plan.problems, plan.is_refused, plan.lost_a_source) == (
        [BAD],
        is_refused,
        lost_a_source,
    )
    assert (plan.added, B in plan.sources, B in plan.offers) == (good, False, False)
    assert plan_of(loaded, *readings).is_refused


def test_a_source_with_nothing_to_load_is_a_problem_and_warnings_are_passed_on():
    plan = plan_of(Holdings(), reading(A, warnings=[BAD]))
    assert ([p.cause for p in plan.problems], plan.warnings) == (["it has nothing to load"], [BAD])


@pytest.mark.parametrize(
    ("stored", "options", "is_told"),
    [
        (MALE, {}, True),
        (MALE, {"forget_flags": True}, False),
        (MALE, {"configured": (ConfiguredSource(IN, Flags(sex="male"), None),)}, False),
        (MALE, {"configured": (ConfiguredSource("/other", Flags(sex="male"), None),)}, True),
        ('{"sex": "male", "inferred": true}', {}, False),
        ("{}", {}, False),
    ],
)
def test_remembered_flags_are_told_when_a_file_changes_or_fails(stored, options, is_told):
    loaded = holding(table(B), flags=stored)
    edited = plan_of(loaded, reading(B, table(B, "y")), **options)
    note = f"{B} has changed, and was read with the remembered flags --sex male."
    assert edited.notes == [note] * is_told
    failed = plan_of(loaded, reading(B, errors=[BAD] * 3), **options)
    assert [" --sex male;" in error.remedy for error in failed.problems] == [False, False, is_told]
    assert plan_of(loaded, reading(B, table(B), sha256="old"), **options).notes == []


def test_a_moved_file_keeps_its_tables_and_a_copy_is_told_of():
    loaded = holding(table(A), flags=MALE)
    moved = plan_of(loaded, reading(B, table(B, "y")), moved={B: A})
    assert (outcome(moved), moved.moved) == ("revised", {B: A})
    assert outcome(plan_of(loaded, unread=[B], moved={B: A})) == "kept"
    copied = plan_of(loaded, unread=[B], copied={B: A})
    assert copied.notes[0].startswith(f"{B} is a copy of {A}, and was read with")
    edited = plan_of(loaded, reading(A, table(A, "y")), unread=[B], copied={B: A})
    assert [problem.source for problem in edited.problems] == [B]


def test_tables_that_an_earlier_reading_of_the_same_contents_gave_are_warned_of():
    loaded = holding(table(A), table(A, year=2001), table(B, year=2002), table(A, year=2003))
    loaded.offers[A].append(offer_of(table(A, year=2002)))
    now = table(A, code="FUND"), table(A, year=2003)
    (note,) = plan_of(loaded, reading(A, *now, sha256="old")).notes
    assert "gave 2 tables (SWE female period 1x1 2000, SWE female period 1x1 2001)" in note
    note, of_years = plan_of(loaded, reading(A, *now, sha256="new")).notes
    assert "no longer gives 1 table (SWE female period 1x1 2000)" in note
    assert of_years.startswith(
        f"{A} no longer has the years of 1 table (SWE female period 1x1 2001"
    )


@pytest.mark.parametrize(("values", "change"), [("x", "redescribed"), ("y", "revised")])
def test_a_table_may_pass_from_one_file_to_another_in_one_run(values, change):
    loaded, taken = holding(table(A), table(A, year=2001)), table(B, values)
    plan = plan_of(loaded, reading(A, table(A, year=2001)), reading(B, taken))
    assert (outcome(plan), plan.written, plan.notes) == (change, [taken], [])


def test_counts_go_once_no_table_uses_them():
    def counts(sex):
        return CountVersion("SWE", "deaths", "period", 2000, None, A, 111, "x", sex)

    def removed(before, *now, **flags):
        tables = [version for version in now if isinstance(version, TableVersion)]
        read = reading(A, *tables, counts=[*set(now) - set(tables)], recipe=using("from_counts"))
        return plan_of(holding(*before), read, flags=FileFlags(Flags(**flags))).removed

    female, male = table(A), table(A)._replace(sex="male")
    alone, pair = [female, counts("female")], [female, male, counts(None)]
    assert removed(alone, *pair, from_counts=True) == [counts("female")]
    assert removed(alone, *pair) == []  # HMD's own counts, which make no tables
    assert removed(pair, *alone, from_counts=True) == []  # the males' table is kept
    assert removed(pair, *alone, male, counts("male"), from_counts=True) == [counts(None)]


def test_a_citation_of_the_settings_is_recorded():
    cited = (ConfiguredSource(IN, Flags(), "Ours"),)
    plan = plan_of(holding(table(A)), unread=[A], configured=cited)
    assert plan.sources[A].citation == "Ours"


def test_a_population_is_described_by_a_file_that_supplies_its_tables_and_by_its_real_name():
    def describing(source, name, **fields):
        return reading(
            source, table(source, **fields), populations={"SWE": Population("SWE", name)}
        )

    named, bare = describing(A, "Sweden"), describing(B, "SWE", year=2001)
    for readings in ((named, bare), (bare, named), (named, describing(C, "Loser"))):
        assert [place.name for place in plan_of(Holdings(), *readings).populations] == ["Sweden"]


def test_a_removed_table_is_taken_from_another_file_or_else_goes():
    first, second, other = table(A, "x", 2), table(A, "x", 2, 2001), table(A, year=1, code="NOR")
    older = table(B, "y", 1)
    loaded = holding(first, second, other, also_offered=[older], reader="code")
    chosen = {(A, first.key), (A, second.key)}
    offered = reading(B, older, table(B, year=1999))
    plan = resolve_removal(loaded, chosen, [offered, reading(C, errors=[BAD])], forget_offers=True)
    assert (plan.added, plan.revised, plan.removed, plan.warnings) == ([], [older], [second], [BAD])
    assert plan.notes == [f"Kept 1 table that another source offers too: {B}."]
    assert plan.offers == {A: [offer_of(other)]}
    assert (plan.sources[A].reader, plan.sources[A].n_tables) == (None, 1)

    readings = [offered, reading(C, second._replace(source=C))]
    plan = resolve_removal(loaded, chosen, readings, forget_offers=False)
    assert plan.notes == [f"Kept 2 tables that another source offers too: {B} and 1 more."]
    assert (outcome(plan), plan.offers, plan.sources) == ("revised redescribed", {}, {})
