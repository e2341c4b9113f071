"""How any result comes to be.

A result is a node of one graph: an SQL file, or a stage. Ours are in `sql/` and `stages/`, and a
user's in the folder `custom_results`. After the loaded tables have changed, three steps follow:

1. `graph` finds what each node reads, and `versions` which of them are not as they were built.
2. `plan` decides, with no I/O, what is out of date, for which tables, and in which order.
3. `run` carries that out.
"""
