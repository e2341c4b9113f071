"""Bringing the rows up to date: update, insert, and delete only what is gone."""

from collections.abc import Collection

import polars as pl

from lifeshape.errors import LifeshapeError
from lifeshape.outputs.catalog import Relation, catalog
from lifeshape.outputs.credit import credits
from lifeshape.outputs.export.postgres import custom, definitions
from lifeshape.outputs.export.postgres.definitions import is_ours, key_of
from lifeshape.outputs.export.postgres.server import Server
from lifeshape.progress import Advance
from lifeshape.records import KEY
from lifeshape.store.connection import Connection, identifier, literal
from lifeshape.store.frames import Stream, as_view, fetch

_SETTINGS = (
    "client_encoding = 'UTF8'",
    "standard_conforming_strings = on",
    "lock_timeout = '120s'",
    "row_security = off",  # fail, rather than overlook hidden rows
    "work_mem = '64MB'",
)


def refresh(con: Connection, tables: list[Relation], server: Server, advance: Advance) -> list[str]:
    for setting in _SETTINGS:
        server.run(f"SET LOCAL {setting}")
    server.rows(f"SELECT pg_advisory_xact_lock(hashtext({literal(server.schema)})) IS NULL")
    definitions.define_schema(server, credits(con))
    existing, wanted = server.tables(), {table.name for table in tables}
    known = [table for table in catalog(con) if table.name in existing and not table.is_custom]
    earlier = [table for table in known if is_ours(table, existing[table.name])]
    earlier += custom.exported_earlier(server, existing, tables)
    ours = {table.name: table for table in earlier}
    if foreign := sorted(wanted & existing.keys() - ours.keys()):
        raise LifeshapeError(
            f"Cannot export: {server.schema}.{foreign[0]} is not from an earlier export, and its "
            "rows would be lost. Choose another schema."
        )

    ids = _ids_on_server(con, server) if "life_table" in ours.keys() & wanted else None
    for table in tables:
        if table.is_custom:
            if table.name in ours:
                _delete_gone(server, ours[table.name], earlier, wanted=())
            custom.write(con, server, table, ours.get(table.name), ids)
        elif table.name in ours:
            definitions.extend(server, table, existing[table.name])
            _update_and_insert_rows(con, server, table, ids)
        else:
            definitions.create(server, table)
            _copy_rows(con, server, table, ids, table.name, db_schema_name=server.schema)
            definitions.add_keys(server, table)
        advance(1)
    # What is no longer asked for goes too, or it would become stale.
    unchecked = [table for table in earlier if not (table.is_custom and table.name in wanted)]
    cleared = [t.name for t in reversed(unchecked) if _delete_gone(server, t, earlier, wanted)]
    for name in wanted:
        if name not in existing or existing[name].is_owned:
            server.run(f"ANALYZE {server.named(name)}")

    notes = []
    if cleared := [name for name in reversed(cleared) if name not in wanted]:
        notes.append(f"Emptied what the last export had and this one lacks: {', '.join(cleared)}.")
    if ids is not None:
        notes.append(
            "Each life table keeps the table_id that it has in PostgreSQL. Some differ from this "
            "warehouse's, so match the two by population, sex, kind, grid and year."
        )
    return notes


def _ids_on_server(con: Connection, server: Server) -> pl.DataFrame | None:
    """A warehouse that was built afresh has other ids. None if all of ours can stand."""
    columns = ", ".join(KEY)
    on_server = server.frame(f"SELECT {columns} FROM {server.named('life_table')}")
    on_server = on_server.rename({"table_id": "server_id"})
    in_warehouse = fetch(con, f"SELECT {columns} FROM life_table ORDER BY table_id")
    in_warehouse = in_warehouse.join(on_server, on=KEY[1:], how="left", maintain_order="left")
    local_id, server_id = pl.col("table_id"), pl.col("server_id")
    is_taken = server_id.is_null() & local_id.is_in(on_server["server_id"].implode())
    highest = max([0, *on_server["server_id"], *in_warehouse["table_id"]])
    fresh = pl.when(is_taken).then(highest + is_taken.cum_sum()).otherwise(local_id)
    ids = in_warehouse.select(local_id, server_id=pl.coalesce(server_id, fresh).cast(pl.Int32))
    return None if (ids["table_id"] == ids["server_id"]).all() else ids


def _copy_rows(
    con: Connection,
    server: Server,
    table: Relation,
    ids: pl.DataFrame | None,
    to: str,
    **where: object,
) -> None:
    sql = table.select()
    if ids is None or all(column.name != "table_id" for column in table.columns):
        server.cursor.adbc_ingest(to, Stream(con.sql(sql)), "append", **where)
        return
    with as_view(con, ids, "_ids"):
        sql = (
            f"SELECT t.* REPLACE (server_id AS table_id) FROM ({sql}) AS t "
            "LEFT JOIN _ids ON t.table_id = _ids.table_id"
        )
        server.cursor.adbc_ingest(to, Stream(con.sql(sql)), "append", **where)


def _staging_table_name(table: Relation) -> str:
    return f"lifeshape_new_{table.name}"


def _same_key(table: Relation) -> str:
    pairs = zip(key_of(table, "prior."), key_of(table, "fresh."), strict=True)
    return " AND ".join(f"{prior} = {fresh}" for prior, fresh in pairs)


def _update_and_insert_rows(
    con: Connection, server: Server, table: Relation, ids: pl.DataFrame | None
) -> None:
    name, staging = server.named(table.name), _staging_table_name(table)
    every = ", ".join(identifier(column.name) for column in table.columns)
    server.run(f"CREATE TEMP TABLE {staging} ON COMMIT DROP AS SELECT {every} FROM {name} LIMIT 0")
    _copy_rows(con, server, table, ids, staging, temporary=True)
    server.run(f"ANALYZE {staging}")
    values = [identifier(column.name) for column in table.columns if column.name not in table.key]
    prior, fresh = (
        ", ".join(f"{alias}.{value}" for value in values) for alias in ("prior", "fresh")
    )
    server.run(
        f"UPDATE {name} AS prior SET ({', '.join(values)}) = ROW({fresh}) FROM {staging} AS fresh "
        f"WHERE {_same_key(table)} AND ROW({prior}) IS DISTINCT FROM ROW({fresh})"
    )
    server.run(
        f"INSERT INTO {name} ({every}) SELECT * FROM {staging} AS fresh "
        f"WHERE NOT EXISTS (SELECT FROM {name} AS prior WHERE {_same_key(table)})"
    )


def _delete_gone(
    server: Server, table: Relation, ours: list[Relation], wanted: Collection[str]
) -> bool:
    """Returns whether any row was gone."""
    is_gone = "true"
    if table.name in wanted:
        staging = _staging_table_name(table)
        is_gone = f"NOT EXISTS (SELECT FROM {staging} AS fresh WHERE {_same_key(table)})"
    gone = f"FROM {server.named(table.name)} AS prior WHERE {is_gone}"
    # Locked, so that nobody can refer to one between the check and the deletion.
    if server.rows(f"SELECT count(*) FROM (SELECT {gone} FOR UPDATE OF prior) AS locked") == [(0,)]:
        return False
    _refuse_losing_users_data(server, table, gone, ours)
    server.run(f"DELETE {gone}")
    return True


def _refuse_losing_users_data(
    server: Server, table: Relation, gone: str, ours: list[Relation]
) -> None:
    fate = "would be deleted" if table.is_custom else "are no longer in the export"

    def refuse_if(condition: str, cause: str, remedy: str) -> None:
        if server.rows(f"SELECT 1 {gone} AND {condition} LIMIT 1"):
            raise LifeshapeError(
                f"Cannot export, and nothing was changed: rows of {server.schema}.{table.name} "
                f"{fate}, but {cause}. {remedy}, or export to another schema."
            )

    exported_links = [(other.name, [other.reference[0]]) for other in ours if other.reference]
    for link in server.references_to(table.name):
        if (link.name_in_schema, link.columns) not in exported_links:
            pairs = zip(map(identifier, link.columns), map(identifier, link.referred), strict=True)
            joined = " AND ".join(f"referring.{a} = prior.{b}" for a, b in pairs)
            refuse_if(
                f"EXISTS (SELECT FROM {link.table} AS referring WHERE {joined})",
                f"rows of {link.table} refer to them",
                "Delete or change those rows",
            )
    exported_columns = {column.name for column in table.columns}
    for column, default in server.typed_in(table.name).items():
        if column not in exported_columns:
            refuse_if(
                f"prior.{identifier(column)} IS NOT NULL "
                f"AND prior.{identifier(column)}::text IS DISTINCT FROM ({default})::text",
                f"they have values in the added column {column}",
                "Set those to NULL",
            )
