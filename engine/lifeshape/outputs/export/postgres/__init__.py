"""One PostgreSQL schema, refreshed in one transaction.

Tables are never dropped, and rows are updated in place. So all that others have built on them
stays: grants, views, added columns, and rows that refer to ours.
"""

import os

from lifeshape.errors import LifeshapeError, missing_extra
from lifeshape.outputs.catalog import Relation
from lifeshape.outputs.export.postgres.refresh import refresh
from lifeshape.outputs.export.postgres.server import Server
from lifeshape.progress import Advance
from lifeshape.records import DEFAULT_SCHEMA, Export
from lifeshape.store.connection import Connection
from lifeshape.urls import Url, parse_url

_UNCLEAR = (
    "Cannot export: the PostgreSQL URL is unclear. Its form is "
    "postgresql://USER@HOST:PORT/DATABASE?NAME=VALUE&NAME=VALUE. Write @ / ? & = and % within a "
    "name or password as %40 %2F %3F %26 %3D and %25, or put the password in PGPASSWORD."
)
_VIEW_IN_THE_WAY = "The columns of a custom result have changed. Drop that view, and export again."
_HINTS = {
    "has no equivalent in encoding": "Export to a database whose encoding is UTF8.",
    "must be owner": "This export changes a table, so run it once as the owner of the tables.",
    "other objects depend on it": _VIEW_IN_THE_WAY,
    "used by a view or rule": _VIEW_IN_THE_WAY,
}


def write_postgres(
    con: Connection, tables: list[Relation], to: Export, advance: Advance
) -> list[str]:
    """Returns what the user should be told."""
    try:
        from adbc_driver_postgresql import dbapi
    except ImportError:
        raise missing_extra("postgres", "Exporting to PostgreSQL") from None
    if not (url := parse_url(to.target)):
        raise LifeshapeError(_UNCLEAR)
    is_set = "PGCONNECT_TIMEOUT" in os.environ
    address = url.text() if is_set else url.text(connect_timeout="20")
    try:
        with dbapi.connect(address, autocommit=False) as connection, connection.cursor() as cursor:
            notes = refresh(con, tables, Server(cursor, to.schema or DEFAULT_SCHEMA), advance)
            connection.commit()
            return notes
    except dbapi.Error as error:
        cause = _error_without_secrets(str(error), url)
        raise LifeshapeError(f"Cannot export to {to.shown}, which is unchanged: {cause}") from None


def _error_without_secrets(text: str, url: Url) -> str:
    if "invalid URI" in text:  # libpq names the part, which may be the tail of a password
        raise LifeshapeError(_UNCLEAR) from None
    for secret in url.secrets:
        text = text.replace(secret, "***")
    return " ".join([*text.split(), *(hint for sign, hint in _HINTS.items() if sign in text)])
