"""Writing a plan to the draft of the warehouse."""

from lifeshape.pipeline.ingest.plan import Plan
from lifeshape.pipeline.refresh.plan import Change, Extent
from lifeshape.records import TableVersion
from lifeshape.store import changes, counts, ledger, load, offers, results
from lifeshape.store.connection import Connection


def apply(con: Connection, plan: Plan, loader: load.Loader) -> Change:
    """The plan's new versions must have been staged by `loader`."""
    offers.move(con, plan.moved)
    offers.copy(con, plan.copied)
    offers.write_sources(con, plan.sources.values())
    offers.write_offers(con, plan.offers)
    for target in loader:
        target.write(plan.written)

    by_change = {"added": plan.added, "revised": plan.revised, "removed": plan.removed}
    changed_tables, changed_counts = (
        {number: change for change in by_change for number in target.ids_of(by_change[change])}
        for target in loader
    )
    table_ids = frozenset([*changed_tables, *counts.tables_of(con, changed_counts)])
    changes.record_before(con, ledger.previous(con).run_id + 1, changed_tables)
    for target in loader:
        target.remove(plan.removed)
    load.write_populations(con, plan.populations)
    populations = {one.population for one in (*plan.written, *plan.removed, *plan.populations)}
    moved = offers.tables_from(con, list(plan.moved)) if plan.moved else {}
    # Whether a part's table is primary depends on the tables of its whole.
    with_parts = results.with_parts(con, populations.union(moved.values()))
    redescribed = [*loader.tables.ids_of(plan.redescribed), *moved]
    years = results.years_of(con, with_parts).union(version.year for version in plan.removed)
    return Change(changed_relations(plan), table_ids, with_parts, frozenset(redescribed), years)


def changed_relations(plan: Plan) -> dict[str, Extent]:
    changed: dict[str, Extent] = {}
    for versions, with_rows in (
        ([*plan.added, *plan.revised, *plan.removed], True),
        (plan.redescribed, False),
    ):
        for is_life_table in {isinstance(version, TableVersion) for version in versions}:
            table = "life_table" if is_life_table else "count_table"
            changed |= dict.fromkeys([table, f"{table}_row"][: 1 + with_rows], Extent.TABLES)
    if plan.moved:
        changed |= dict.fromkeys(("life_table", "count_table"), Extent.TABLES)
    if plan.populations or plan.removed:
        changed["population"] = Extent.POPULATIONS
    return changed
