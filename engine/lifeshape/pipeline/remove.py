"""Taking tables out of the warehouse."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lifeshape.errors import LifeshapeError, UsageError
from lifeshape.method import Method
from lifeshape.pipeline.ingest import Ingested
from lifeshape.pipeline.result import BuildResult
from lifeshape.pipeline.run import running
from lifeshape.pipeline.survey import Options, Survey
from lifeshape.progress import Progress
from lifeshape.records import CountHead, Head
from lifeshape.settings import Settings, load_settings
from lifeshape.sources.discover import discover, label, lies_in
from lifeshape.sources.reader import read_file
from lifeshape.store import changes, ledger, load
from lifeshape.store.connection import Connection, connect, require_results


def remove(
    path: Path,
    populations: Sequence[str],
    sources: Sequence[str],
    config: Path | None,
    progress: Progress,
) -> BuildResult:
    """Remove the life tables and counts of these populations, these sources, or both at once."""
    if not (populations or sources) or "" in sources:
        raise UsageError("Say what to remove: --population CODE or --source PATH.")
    with connect(path) as con:
        require_results(con)
    settings = load_settings(config, path)
    with running("remove", path, progress) as run, run.warehouse.draft() as con:
        held = {family: load.held_heads(con, family) for family in (load.TABLES, load.COUNTS)}
        chosen = _choose(
            [h for heads in held.values() for _, h in heads.values()], populations, sources
        )
        gone = {
            family: [number for number, head in heads.values() if head in chosen]
            for family, heads in held.items()
        }
        before = ledger.previous(con)
        removed = Ingested(
            before.last_table_id, changes=dict.fromkeys(gone[load.TABLES], "removed")
        )
        changes.note_before(con, removed.changes)
        for family, numbers in gone.items():
            load.remove(con, family, numbers)
        ledger.unsettle(con, {head.population for head in chosen})
        run.report(removed)
        run.result.notes += _comebacks(con, chosen, settings)
        run.finish(con, removed, Method.from_json(before.settings))
    return run.result


def _choose(
    heads: list[Head | CountHead], populations: Sequence[str], sources: Sequence[str]
) -> set[Head | CountHead]:
    """Every name must match something, so that a typing slip removes nothing."""
    chosen = set(heads)
    known = {head.population for head in heads}
    codes = {code if code in known else code.upper() for code in populations}
    if unknown := sorted(codes - known):
        raise LifeshapeError(
            f"No population {unknown[0]} is loaded. `lifeshape status` lists them."
        )
    if codes:
        chosen = {head for head in chosen if head.population in codes}
    files = {head.source for head in heads}
    matched: set[str] = set()
    for root in (label(Path(source).expanduser()) for source in sources):
        if not (inside := {file for file in files if lies_in(file, root)}):
            raise LifeshapeError(f"Nothing loaded came from {root}. See life_table.source.")
        matched |= inside
    if sources and not (chosen := {head for head in chosen if head.source in matched}):
        raise LifeshapeError("No table of those populations came from those sources.")
    return chosen


def _comebacks(
    con: Connection, removed: set[Head | CountHead], settings: Settings
) -> Iterator[str]:
    """Read what the next build would read, and see whether it holds what was removed."""
    keys = {head.key for head in removed}
    with discover(path for path in map(Path, settings.sources) if path.exists()) as found:
        survey = Survey(found, Options())
        roots = set()
        for file in survey.unsettled(ledger.settled_files(con)):
            if file.root not in roots:
                reading = read_file(file, survey.hints)
                heads: list[Head | CountHead] = [*reading.heads, *reading.count_heads]
                if any(head.key in keys for head in heads):
                    roots.add(file.root)
                    yield (
                        f"warning: the configured source {file.root} will bring removed tables "
                        "back at the next build. Take it out of `sources`, or them out of it."
                    )
    if any(lies_in(head.source, label(Path(settings.hmd.downloads))) for head in removed):
        yield "warning: `build --fetch` will bring removed tables back with HMD's release."
