"""A few rows in the place of a relation, so that a rule can be tested without a build."""

import polars as pl

from lifeshape.store import frames, relations
from lifeshape.store.definitions import definitions


def put(con, name, rows):
    """Make these all its rows. A column that they lack is NULL."""
    kind = relations.existing(con)[name].type
    con.execute(f"CREATE TABLE stand_in AS FROM {name} LIMIT 0")
    frames.append(con, "stand_in", pl.DataFrame(rows, infer_schema_length=None))
    con.execute(f"DROP {kind} {name}; CREATE TABLE {name} AS FROM stand_in; DROP TABLE stand_in")


def answer_with(con, call, rows, where="true"):
    """Make a macro give these rows."""
    name = call.partition("(")[0]
    with frames.as_view(con, pl.DataFrame(rows, infer_schema_length=None)):
        con.execute(f"CREATE TABLE {name}_rows AS FROM incoming")
    con.execute(f"CREATE OR REPLACE MACRO {call} AS TABLE FROM {name}_rows WHERE {where}")


def records(con, sql):
    return frames.fetch(con, sql).to_dicts()


def query_of(table):
    return next(own.query for own in definitions() if own.name == table)
