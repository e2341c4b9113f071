"""Taking tables out of the warehouse."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from lifeshape.errors import LifeshapeError, UsageError
from lifeshape.method import Method
from lifeshape.pipeline.ingest import Ingested
from lifeshape.pipeline.loader import Loader
from lifeshape.pipeline.parallel import allow_threads
from lifeshape.pipeline.result import BuildResult
from lifeshape.pipeline.run import Run, running
from lifeshape.progress import Progress
from lifeshape.records import Key
from lifeshape.settings import Settings, load_settings
from lifeshape.sources.find.files import find_files, label, lies_in, on_disk
from lifeshape.sources.identity.flags import from_json
from lifeshape.store import changes, counts, ledger, load, offers
from lifeshape.store.connection import Connection, connect, require_results
from lifeshape.store.sources import known
from lifeshape.wording import plural

Offer = tuple[str, Key]  # a file, and a table in it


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
    threads = allow_threads(settings.threads)
    with running("remove", path, progress) as run, run.warehouse.draft(threads) as con:
        loader, offered = Loader(con, progress), set(offers.every_offer(con))
        both = (loader.tables, loader.counts)
        held = {(own.source, key) for versions in both for key, (_, own) in versions.held.items()}
        chosen = _choose(held, offered, populations, sources)
        for versions in both:
            versions.withdrawn = {key for _, key in chosen & held if key in versions.held}
        if sources:
            codes = {str(key[0]) for _, key in chosen} if populations else ()
            offers.withdraw(con, {source for source, _ in chosen}, codes)
            _fall_back(con, run, loader, offered - chosen)
        gone = loader.tables.withdrawn | loader.counts.withdrawn
        run.result.notes += _what_stays(loader, {key for _, key in chosen} - gone)
        run.result.notes += _comebacks({own for own, key in offered if key in gone}, settings)
        removed = _delete_withdrawn(con, loader)
        run.report(removed)
        run.finish(con, removed, Method.from_json(ledger.previous(con).settings))
    return run.result


def _choose(
    held: set[Offer], offered: set[Offer], populations: Sequence[str], sources: Sequence[str]
) -> set[Offer]:
    """Every name must match something, so that a typing slip removes nothing."""
    chosen, loaded = held | offered, {key[0] for _, key in held}
    files = {source for source, _ in chosen}
    codes = {code if code in loaded else code.upper() for code in populations}
    if unknown := sorted(codes - loaded):
        raise LifeshapeError(
            f"No population {unknown[0]} is loaded. `lifeshape status` lists them."
        )
    if codes:
        chosen = {(source, key) for source, key in chosen if key[0] in codes}
    matched: set[str] = set()
    for root in (label(Path(source).expanduser()) for source in sources):
        if not (inside := {file for file in files if lies_in(file, root)}):
            raise LifeshapeError(f"Nothing loaded came from {root}. ops.source lists the files.")
        matched |= inside
    if sources and not (chosen := {own for own in chosen if own[0] in matched}):
        raise LifeshapeError("No table of those populations came from those sources.")
    return chosen


def _fall_back(con: Connection, run: Run, loader: Loader, others: Collection[Offer]) -> None:
    """Take each withdrawn table from another file that offers it, if that is still there."""
    wanted, records = loader.tables.withdrawn | loader.counts.withdrawn, known(con)
    flags = {source: from_json(records[source].flags) for source, key in others if key in wanted}
    if any(own.from_counts for own in flags.values()):  # deaths need their exposures
        every = {source: from_json(records[source].flags) for source, _ in others}
        flags |= {source: own for source, own in every.items() if own.from_counts}
    if paths := sorted({path for source in flags if (path := on_disk(source))}):
        with find_files(paths) as found:
            readings = loader.load(found, flags, only=wanted)
        run.result.warnings += [*found.problems, *(p for own in readings for p in own.errors)]


def _delete_withdrawn(con: Connection, loader: Loader) -> Ingested:
    outcome = Ingested.of(con, loader)
    tables, years = (
        [v.held[key][0] for key in v.withdrawn] for v in (loader.tables, loader.counts)
    )
    outcome.changes |= dict.fromkeys(sorted(tables), "removed")
    outcome.recounted += counts.tables_of(con, years)
    changes.note_before(con, outcome.changes)
    load.remove(con, load.TABLES, tables)
    load.remove(con, load.COUNTS, years)
    return outcome


def _what_stays(loader: Loader, keys: set[Key]) -> Iterator[str]:
    held = loader.tables.held | loader.counts.held
    if files := sorted(held[key][1].source for key in keys if key in held):
        kept = plural(len(files), "table")
        others = f" and {len(set(files)) - 1:,} more" if len(set(files)) > 1 else ""
        yield (f"Kept {kept} that another source offers too: {files[0]}{others}.")


def _comebacks(offering: set[str], settings: Settings) -> Iterator[str]:
    files = [source for source in offering if on_disk(source)]
    for root in (label(Path(own.path)) for own in settings.source_sections):
        if any(lies_in(file, root) for file in files):
            yield (
                f"warning: the configured source {root} will bring removed tables "
                "back at the next build. Take it out of `sources`, or them out of it."
            )
    if any(lies_in(file, label(Path(settings.hmd.downloads))) for file in offering):
        yield "warning: `build --fetch` will bring removed tables back with HMD's release."
