"""The custom results that a warehouse has."""

from lifeshape.store import relations
from lifeshape.store.connection import Connection
from lifeshape.store.relations import Built


def custom_results(con: Connection) -> dict[str, Built]:
    """In the order of their names. A warehouse of an earlier format has none."""
    return {name: one for name, one in sorted(relations.built(con).items()) if one.file}
