"""Writing a plan to the draft of the warehouse."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from lifeshape.pipeline.ingest.plan import Plan
from lifeshape.store import changes, counts, load, offers
from lifeshape.store.connection import Connection


class Applied(NamedTuple):
    """What the results must follow."""

    last_table_id: int
    changed_tables: frozenset[int] = frozenset()  # also those whose counts changed
    final_ids: Mapping[int, int] = {}  # of the versions that won, by their negative ids
    # By table: the highest id of its new counts; or infinity, if any was revised or removed.
    last_count_ids: Mapping[int, float] = {}


def apply(con: Connection, plan: Plan, loader: load.Loader) -> Applied:
    """The plan's new versions must have been staged by `loader`."""
    offers.move(con, plan.moved)
    offers.copy(con, plan.copied)
    offers.write_sources(con, plan.sources.values())
    offers.write_offers(con, plan.offers)
    final_ids, replaced_counts = (target.write(plan.written) for target in loader)

    by_change = {"added": plan.added, "revised": plan.revised, "removed": plan.removed}
    changed_tables, changed_counts = (
        {number: change for change in by_change for number in target.ids_of(by_change[change])}
        for target in loader
    )
    last_count_ids: dict[int, float] = {}
    outdated = {*replaced_counts.values(), *loader.counts.ids_of(plan.removed)}
    for table, count in counts.tables_of(con, changed_counts):
        needed = math.inf if count in outdated else count
        last_count_ids[table] = max(last_count_ids.get(table, 0), needed)
    changes.note_changes(con, changed_tables)
    for target in loader:
        target.remove(plan.removed)
    load.write_populations(con, plan.populations)
    changed = frozenset([*changed_tables, *last_count_ids])
    return Applied(loader.tables.last_id, changed, final_ids, last_count_ids)
