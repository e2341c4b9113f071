"""A user's own results: the files of the folder `custom_results`, as nodes of the graph."""

import difflib
import inspect
import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from types import ModuleType

from lifeshape.errors import LifeshapeError, Problem, is_interrupt
from lifeshape.files import decode_text
from lifeshape.pipeline.refresh.graph import Graph, Node, our_graph
from lifeshape.pipeline.refresh.helpers import importable
from lifeshape.pipeline.refresh.versions import Versions
from lifeshape.stages.declaration import Stage
from lifeshape.store import parsing
from lifeshape.store.definitions import DECLARATION, loaded_tables
from lifeshape.store.parsing import QueryError, Read

_NAME = re.compile(r"[a-z][a-z0-9_]{0,62}")
_FIRST_COMMENT = re.compile(r"\s*(?:((?:--.*\n[ \t]*)+)|/\*((?s:.*?))\*/)")
# Table functions whose rows follow from their arguments alone.
_PURE_FUNCTIONS = {"range", "generate_series", "unnest", "repeat", "json_each", "json_tree"}


class ResultError(Exception):
    """A result does not keep to the interface. The message says how."""


class _BlamedError(LifeshapeError):
    """Its message has the user's file and line already."""


def whole_graph(versions: Versions) -> Graph:
    """Ours and the user's. A view that none reads is left out if the user has its name."""
    unchanged = (one for one in versions.built.values() if one.name not in versions.outdated)
    ours = our_graph({one.name: one.reads for one in unchanged if not one.file})
    graph = {name: node for name, node in ours.items() if name not in versions.hand_made}
    needed = {name for node in graph.values() for name in node.reads}
    needed |= {name for name, node in ours.items() if node.type != "VIEW"}
    if taken := needed & ours.keys() - graph.keys():
        raise LifeshapeError(
            f"The warehouse has a relation `{min(taken)}` of your own, and "
            "lifeshape needs that name. Rename yours; nothing was changed."
        )
    reads: dict[str, tuple[Read, ...]] = {}
    for file, content in versions.custom_files.items():
        with blaming(file):
            _check_name(name := file.stem.lower(), graph, versions)
            from_file = _from_python if file.suffix.lower() == ".py" else _from_sql
            node, reads[name] = from_file(file, content, versions)
            description = " ".join((node.description or f"The custom result {file.name}.").split())
            graph[name] = node._replace(file=file, description=description)
    for name in reads:
        with blaming(graph[name].file):
            for read in reads[name]:
                _check_read(read, graph, versions)
    _refuse_circles(graph, reads)
    for one in versions.built.values():
        if one.file and one.name in versions.checksums and one.name not in graph:
            graph[one.name] = Node(one.name, "all", tuple(one.reads), file=Path(one.file))
    return graph


@contextmanager
def blaming(file: Path | None, line: int = 1) -> Iterator[None]:
    """Turn a failure of a user's file into one message, with the file and the line."""
    try:
        yield
    except (Exception, SystemExit) as error:
        if file is None or isinstance(error, _BlamedError) or is_interrupt(error):
            raise
        cause = str(error) if isinstance(error, ResultError) else f"{type(error).__name__}: {error}"
        if isinstance(error, QueryError):
            line, cause = error.line, error.cause
        for frame in traceback.extract_tb(error.__traceback__):
            if Path(frame.filename).parent == file.parent and frame.lineno:  # or in a helper module
                file, line = Path(frame.filename), frame.lineno
        if isinstance(error, SyntaxError) and Path(error.filename or "").parent == file.parent:
            file, line = Path(error.filename or ""), error.lineno or line
            cause = f"SyntaxError: {error.msg}"
        cause = " ".join(cause.partition("\n\n")[0].split()).rstrip(".")
        raise _BlamedError(
            str(Problem(str(file), line, cause, "The warehouse was left as it is."))
        ) from error


def line_of(node: Node) -> int:
    """Where a stage is declared."""
    code = node.stage and getattr(node.stage.compute, "__code__", None)
    return code.co_firstlineno if code and code.co_filename == str(node.file) else 1


def _check_name(name: str, graph: Graph, versions: Versions) -> None:
    if not _NAME.fullmatch(name):
        cause = "a result's name starts with a letter, and has up to 63 of a-z, 0-9 and _"
    elif (name in graph and not graph[name].file) or name in loaded_tables():
        cause = f"`{name}` is the name of one of lifeshape's relations"
    elif name in graph:
        cause = f"{graph[name].file} makes the result `{name}` too"
    elif name in versions.hand_made:
        cause = f"the warehouse has a `{name}` that was made by hand, which is never replaced"
    else:
        return
    raise ResultError(f"{cause}. Rename the file")


def _from_sql(file: Path, content: bytes, versions: Versions) -> tuple[Node, tuple[Read, ...]]:
    text = decode_text(content).replace("\r\n", "\n")
    macros = [name for name, one in versions.hand_made.items() if one.type == "MACRO"]
    reads = tuple(
        read
        for read in parsing.reads(text, macros)
        if read.kind == "BASE_TABLE" or read.name not in _PURE_FUNCTIONS
    )
    per = "all"
    for declared in DECLARATION.finditer(text):
        if declared[1].lower() == "per" and (per := declared[2].lower()) not in (
            "table",
            "population",
            "all",
        ):
            line = text.count("\n", 0, declared.start()) + 1
            raise QueryError(line, f"`per:` is table, population or all, not {per!r}")
    comment = _FIRST_COMMENT.match(DECLARATION.sub("", text))
    description = comment and (comment[2] or re.sub(r"(?m)^\s*--+", "", comment[1]))
    names = tuple(dict.fromkeys(read.name for read in reads))
    node = Node(file.stem.lower(), per, names, parsing.only_statement(text))
    return node._replace(description=description and description.strip()), reads


def _from_python(file: Path, content: bytes, versions: Versions) -> tuple[Node, tuple[Read, ...]]:
    module = ModuleType(f"lifeshape_custom_{file.stem}")
    module.__file__ = str(file)
    sys.modules[module.__name__] = module  # where dataclasses look for it
    with importable(file.parent):
        exec(compile(content, file, "exec"), vars(module))
    stages = [value for value in vars(module).values() if isinstance(value, Stage)]
    if len(stages) != 1:
        raise ResultError(
            f"it needs one function under @lifeshape.stage(...), and has {len(stages)}"
        )
    node = Node.of_stage(file.stem.lower(), stages[0])._replace(file=file)
    node = node._replace(description=inspect.getdoc(stages[0].compute) or module.__doc__)
    return node, tuple(Read(name, line_of(node), "BASE_TABLE") for name in node.reads)


def _check_read(read: Read, graph: Graph, versions: Versions) -> None:
    """It may read only what lifeshape can see change."""
    name, hand_made = read.name, versions.hand_made.get(read.name)
    loaded = [table for table in loaded_tables() if "." not in table or table == "ops.bootstrap"]
    if name in graph or name in loaded or (hand_made and hand_made.type == "TABLE"):
        return
    if (
        hand_made
        or name in loaded_tables()
        or read.kind != "BASE_TABLE"
        or re.search(r"[./\\]", name)
    ):
        cause = f"lifeshape cannot tell when `{name}` changes, so a result may not read it. It may "
        cause += "read lifeshape's relations and macros, files of this folder, and your own tables"
    else:
        cause = f"there is no relation `{name}`"
    near = difflib.get_close_matches(name, [*graph, *loaded], 1, cutoff=0.8)
    raise QueryError(read.line, cause + "".join(f" (did you mean `{one}`?)" for one in near))


def _refuse_circles(graph: Graph, reads: dict[str, tuple[Read, ...]]) -> None:
    try:
        TopologicalSorter({name: graph[name].reads for name in reads}).prepare()
    except CycleError as error:
        first, second, *rest = error.args[1][::-1]
        line = next(read.line for read in reads[first] if read.name == second)
        circle = ", which reads ".join([second, *rest])
        with blaming(graph[first].file):
            raise QueryError(line, f"results go in a circle: {first} reads {circle}") from None
