"""Taking tables out of the warehouse."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from lifeshape.errors import LifeshapeError, UsageError
from lifeshape.outputs.populations import choose_populations
from lifeshape.pipeline.ingest.apply import apply
from lifeshape.pipeline.ingest.reading import read_files, stage_rows, with_progress
from lifeshape.pipeline.ingest.resolve import keys_of_removal, resolve_removal
from lifeshape.pipeline.parallel import allow_threads
from lifeshape.pipeline.refresh.versions import versions_of
from lifeshape.pipeline.result import BuildResult
from lifeshape.pipeline.run import running
from lifeshape.progress import Progress
from lifeshape.records import Holdings, Key
from lifeshape.settings import Settings, load_settings
from lifeshape.sources.find.files import find_files
from lifeshape.sources.find.paths import lies_in, on_disk, recorded_path
from lifeshape.sources.flags import FileFlags, from_json
from lifeshape.store.connection import connect, require_results
from lifeshape.store.ledger import stored_method
from lifeshape.store.load import Loader
from lifeshape.store.sources import read_holdings

TableInFile = tuple[str, Key]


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
        holdings = read_holdings(con)
        loaded = {(version.source, key) for key, version in holdings.versions.items()}
        offered = {(file, offer.key) for file in holdings.offers for offer in holdings.offers[file]}
        codes = choose_populations(con, populations) if populations else []
        chosen, loader = _choose(loaded, offered, codes, sources), Loader.of(con, holdings)

        withdrawn, wanted = keys_of_removal(holdings, chosen)
        others = _other_files(holdings, offered - chosen, withdrawn)
        with find_files(sorted({file for source in others if (file := on_disk(source))})) as found:
            files = {file: others[file.source] for file in found.files if file.source in others}
            read = with_progress(read_files(files), files, progress)
            readings = stage_rows(read, loader, only=wanted)
        plan = resolve_removal(holdings, chosen, readings, forget_offers=bool(sources))

        removed = {version.key for version in plan.removed}
        plan.warnings += found.problems
        giving = {file for file, key in offered if key in removed} - others.keys()
        plan.notes += _warnings_of_return(giving, settings)
        versions = versions_of(con, stored_method(con), settings.custom_folder, keep_custom=True)
        run.finish(con, plan, apply(con, plan, loader), versions, settings.keep)
    return run.result


def _choose(
    loaded: set[TableInFile],
    offered: set[TableInFile],
    populations: Sequence[str],
    sources: Sequence[str],
) -> set[TableInFile]:
    """Every name must match something, so that a typing slip removes nothing."""
    chosen = loaded | offered
    files = {source for source, _ in chosen}
    codes = set(populations)
    if codes:
        chosen = {(source, key) for source, key in chosen if key[0] in codes}
    matched: set[str] = set()
    for root in (recorded_path(Path(source).expanduser()) for source in sources):
        inside = {file for file in files if lies_in(file, root)}
        if not (inside := inside or _under_another_path(files, root)):
            raise LifeshapeError(f"Nothing loaded came from {root}. ops.source lists the files.")
        matched |= inside
    if sources and not (chosen := {(file, key) for file, key in chosen if file in matched}):
        raise LifeshapeError("No table of those populations came from those sources.")
    return chosen


def _under_another_path(files: Collection[str], root: str) -> set[str]:
    """Those in a file or folder that is `root` through a link, or in other capitals."""
    places = {place for file in files if (own := on_disk(file)) for place in (own, *own.parents)}
    same = [str(place) for place in places if Path(root).exists() and place.samefile(root)]
    return {file for file in files if any(lies_in(file, place) for place in same)}


def _other_files(
    holdings: Holdings, offers: Collection[TableInFile], withdrawn: Collection[Key]
) -> dict[str, FileFlags]:
    """The files to read for another version of the withdrawn tables, with their flags."""
    flags = {file: from_json(holdings.sources[file].flags) for file in {file for file, _ in offers}}
    needed = {file for file, key in offers if key in withdrawn}
    if any(flags[file].is_from_counts for file in needed):  # deaths need their exposures
        needed |= {file for file in flags if flags[file].is_from_counts}
    return {file: flags[file] for file in needed}


def _warnings_of_return(offering: set[str], settings: Settings) -> Iterator[str]:
    """For files that offer removed tables, and that a scheduled build will read again."""
    files = [source for source in offering if on_disk(source)]
    for root in (recorded_path(Path(source.path)) for source in settings.source_sections):
        if any(lies_in(file, root) for file in files):
            yield (
                f"warning: the configured source {root} will bring removed tables "
                "back at the next build. Take it out of `sources`, or delete those tables "
                "from the source."
            )
    if any(lies_in(file, recorded_path(Path(settings.hmd.downloads))) for file in offering):
        yield "warning: `build --fetch` will bring removed tables back with HMD's release."
