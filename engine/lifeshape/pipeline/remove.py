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
from lifeshape.records import Version
from lifeshape.settings import Settings, load_settings
from lifeshape.sources.find.files import find_files, label, lies_in
from lifeshape.sources.identity.flags import Flags
from lifeshape.sources.read import read_sources
from lifeshape.store import changes, counts, ledger, load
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
        held = {target: load.held_versions(con, target) for target in (load.TABLES, load.COUNTS)}
        chosen = _choose(
            [h for versions in held.values() for _, h in versions.values()], populations, sources
        )
        gone = {
            target: [number for number, version in versions.values() if version in chosen]
            for target, versions in held.items()
        }
        before = ledger.previous(con)
        removed = Ingested(
            before.last_table_id, changes=dict.fromkeys(gone[load.TABLES], "removed")
        )
        removed.recounted = counts.tables_of(con, gone[load.COUNTS])
        changes.note_before(con, removed.changes)
        for target, numbers in gone.items():
            load.remove(con, target, numbers)
        ledger.unsettle(con, {version.population for version in chosen})
        run.report(removed)
        run.result.notes += _comebacks(con, chosen, settings)
        run.finish(con, removed, Method.from_json(before.settings))
    return run.result


def _choose(
    versions: list[Version], populations: Sequence[str], sources: Sequence[str]
) -> set[Version]:
    """Every name must match something, so that a typing slip removes nothing."""
    chosen = set(versions)
    known = {version.population for version in versions}
    codes = {code if code in known else code.upper() for code in populations}
    if unknown := sorted(codes - known):
        raise LifeshapeError(
            f"No population {unknown[0]} is loaded. `lifeshape status` lists them."
        )
    if codes:
        chosen = {version for version in chosen if version.population in codes}
    files = {version.source for version in versions}
    matched: set[str] = set()
    for root in (label(Path(source).expanduser()) for source in sources):
        if not (inside := {file for file in files if lies_in(file, root)}):
            raise LifeshapeError(f"Nothing loaded came from {root}. See life_table.source.")
        matched |= inside
    if sources and not (chosen := {version for version in chosen if version.source in matched}):
        raise LifeshapeError("No table of those populations came from those sources.")
    return chosen


def _comebacks(con: Connection, removed: set[Version], settings: Settings) -> Iterator[str]:
    """Read what the next build would read, and see whether it holds what was removed."""
    keys = {version.key for version in removed}
    with find_files(path for path in map(Path, settings.sources) if path.exists()) as found:
        unread = {
            file.source for file in Survey(found, Options()).unsettled(ledger.settled_files(con))
        }
    readings = read_sources(found.paths, lambda file: Flags() if file.source in unread else None)
    roots = {own.file.root for own in readings if any(one.key in keys for one in own.versions)}
    for root in sorted(roots):
        yield (
            f"warning: the configured source {root} will bring removed tables "
            "back at the next build. Take it out of `sources`, or them out of it."
        )
    if any(lies_in(version.source, label(Path(settings.hmd.downloads))) for version in removed):
        yield "warning: `build --fetch` will bring removed tables back with HMD's release."
