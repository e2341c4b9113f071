"""The plan is pure, so it is tested on graphs alone."""

from pathlib import Path
from types import SimpleNamespace

import pytest

import lifeshape
from lifeshape.pipeline.refresh.graph import Node, our_graph
from lifeshape.pipeline.refresh.plan import Extent, described, plan
from lifeshape.store import parsing

TABLES, POPULATIONS, ALL = Extent.TABLES, Extent.POPULATIONS, Extent.ALL


def sql(name, per, *reads):
    return Node(name, per, reads, query="SELECT 1")


def stage(name, per, *reads):
    return Node(name, per, reads, stage=lifeshape.stage(per)(print))


def planned(nodes, **changed):
    steps = plan({node.name: node for node in nodes}, changed)
    return [" ".join(f"{node.name}:{extent.name}" for node, extent in step.work) for step in steps]


def test_a_change_widens_to_the_unit_of_each_result_and_never_narrows():
    nodes = [
        sql("e", "table", "d"),
        sql("d", "all", "c"),
        sql("c", "table", "b"),
        sql("b", "population", "a"),
        sql("a", "table", "rows"),
        sql("other", "all", "counts"),
    ]
    assert planned(nodes, rows=TABLES) == [
        "a:TABLES",
        "b:POPULATIONS",
        "c:POPULATIONS",
        "d:ALL",
        "e:ALL",
    ]
    assert planned(nodes, d=Extent.DEFINITION) == ["d:DEFINITION", "e:DEFINITION"]
    assert planned(nodes) == []


def test_queries_share_a_step_only_if_neither_reads_the_other_even_through_a_view():
    view = sql("view", "table", "a")._replace(definition=SimpleNamespace(type="VIEW"))
    nodes = [sql("a", "table", "rows"), sql("b", "table", "rows"), view, sql("c", "table", "view")]
    assert planned(nodes, rows=TABLES) == ["a:TABLES b:TABLES", "c:TABLES"]


def test_groups_are_fitted_by_population_and_change_rows_across_populations():
    nodes = [sql("after", "population", "groups"), stage("groups", "group", "rows")]
    assert planned(nodes, rows=TABLES) == ["groups:POPULATIONS", "after:ALL"]


def test_stages_share_a_step_only_if_they_need_the_same_tables_and_not_each_other():
    nodes = [
        *(stage(name, "table", "rows") for name in "abc"),
        stage("d", "table", "a"),
        stage("mine", "table", "rows")._replace(file=Path("mine.py")),
    ]
    steps = ["a:TABLES b:TABLES", "c:ALL", "mine:TABLES", "d:TABLES"]
    assert planned(nodes, rows=TABLES, c=ALL) == steps


@pytest.mark.parametrize(
    ("setting", "expected"),
    [
        ("segments", "beta_fit segment_limit"),
        (
            "rolling_width",
            "complementarity shape_correlation strehler_mildvan trend ultimate_limit",
        ),
    ],
)
def test_a_setting_costs_only_what_depends_on_it(setting, expected):
    using = {name: ALL for name, node in our_graph().items() if setting in node.settings}
    assert [one.name for one in described(plan(our_graph(), using))] == expected.split()


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("select 'FROM a' from B -- JOIN c\n, main.d, ops.e", "b d ops.e"),
        ("WITH a AS (FROM a), b AS (FROM a, c), c AS (FROM b) FROM c", "a c"),
        ("WITH RECURSIVE a AS (FROM b UNION ALL FROM a) FROM a", "b"),
        ("FROM (WITH a AS (SELECT 1) FROM a), a WHERE x IN (FROM m((SELECT 1 FROM b)))", "a m b"),
        ("PIVOT a ON x IN (1, 2) USING sum(y)", "a"),
    ],
)
def test_the_parser_finds_what_a_query_reads(query, names):
    assert [read.name for read in parsing.reads(query)] == names.split()
