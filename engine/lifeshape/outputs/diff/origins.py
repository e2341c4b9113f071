"""What a warehouse's numbers come from: its sources, its settings and the code."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

import polars as pl

from lifeshape.method import Laws
from lifeshape.sources.find.paths import outer_file
from lifeshape.store.connection import Connection, has_table
from lifeshape.store.ledger import stored_method
from lifeshape.store.migrations import format_of
from lifeshape.store.sources import of_populations
from lifeshape.wording import plural

Origins = dict[tuple[str, str], str]  # by kind and name

_IN_USE = "SELECT source FROM life_table WHERE {0} UNION SELECT source FROM count_table WHERE {0}"
_CHECKSUMS = "SELECT source, sha256 FROM ops.source ORDER BY 1"
_CHECKSUMS_BEFORE_FORMAT_4 = (
    "SELECT source, arg_max(sha256, run_id) FROM ops.source_file GROUP BY 1 ORDER BY 1"
)


def of(con: Connection, codes: Sequence[str]) -> Origins:
    sql = "SELECT versions, code_checksum FROM ops.run ORDER BY run_id DESC LIMIT 1"
    versions = {"format": str(format_of(con))}
    for libraries, code in con.execute(sql).fetchall():
        versions |= json.loads(libraries) | {"lifeshape's code": code[:8]}
    by_kind = {
        "source": _sources(con, codes),
        "setting": _flattened(json.loads(stored_method(con).to_json())),
        "version": versions.items(),
    }
    return {(kind, name): value for kind, pairs in by_kind.items() for name, value in pairs}


def _sources(con: Connection, codes: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The files that tables come from. The members of a zip count as one."""
    sql = _IN_USE.format(of_populations(codes) if codes else "true")
    in_use = {outer_file(source) for (source,) in con.execute(sql).fetchall()}
    checksums = defaultdict(list)
    sql = _CHECKSUMS if has_table(con, "ops.source") else _CHECKSUMS_BEFORE_FORMAT_4
    for source, checksum in con.execute(sql).fetchall():
        checksums[outer_file(source)].append(checksum or "")
    for name in sorted(in_use):
        together = "".join(own := checksums[name])
        checksum = hashlib.sha256(together.encode()).hexdigest() if own[1:] else together
        members = f"{plural(len(own), 'file')}, " if own[1:] else ""
        yield name, f"{members}checksum {checksum[:8] or 'unknown'}"


def _flattened(settings: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Under their names in the settings file. Each segment and study is one."""
    for name, value in settings.items():
        if name == "segments":
            for one in value:
                ages = ["alpha" if one["age_from"] is None else one["age_from"], one["age_to"]]
                yield f"segments.{one['name']}", f"ages {json.dumps(ages)}, degree {one['degree']}"
        elif name == "studies":
            yield from ((f"{name}.{one.pop('name')}", json.dumps(one)) for one in value)
        else:
            yield f"laws.{name}" if name in Laws.__struct_fields__ else name, json.dumps(value)


def compared(old: Origins, new: Origins) -> pl.DataFrame:
    rows = [(*key, old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key)]
    schema = dict.fromkeys(("kind", "name", "before", "after"), pl.String)
    return pl.DataFrame(rows, schema, orient="row").sort("kind", maintain_order=True)
