"""Which files, folders and zips a build reads."""

from collections.abc import Sequence
from pathlib import Path

from lifeshape.errors import LifeshapeError, Problem, UsageError
from lifeshape.pipeline.ingest.scan import ConfiguredSource
from lifeshape.pipeline.run import Run
from lifeshape.resources import HMD_CITATION
from lifeshape.settings import Settings
from lifeshape.settings.fields import SourceSection
from lifeshape.sources.find.paths import as_reached_from, lies_in, recorded_path
from lifeshape.sources.flags import Flags
from lifeshape.store import sources
from lifeshape.store.connection import PathLike, connect


def nothing_to_build() -> UsageError:
    return UsageError(
        "Nothing to build from. Name a file, folder or zip, list `sources` in lifeshape.toml, "
        "or try --sample."
    )


def configured_sources(settings: Settings) -> tuple[ConfiguredSource, ...]:
    configured = (
        ConfiguredSource(recorded_path(Path(source.path)), _flags_of(source), source.citation)
        for source in settings.source_sections
    )
    return tuple(sorted(configured, key=lambda source: len(source.root)))


def _flags_of(source: SourceSection) -> Flags:
    try:
        return Flags.of(**{name: getattr(source, name) for name in Flags._fields})
    except UsageError as error:
        raise LifeshapeError(f"In the settings, for the source {source.path}: {error}") from None


def named_paths(settings: Settings, named: Sequence[PathLike], sample: bool) -> list[Path]:
    if any(not str(source) for source in named):  # an unset shell variable must not mean "."
        raise UsageError("A source is named by an empty string.")
    roots = [recorded_path(Path(source.path)) for source in settings.source_sections]
    paths = [path for source in named for path in _as_configured(Path(source).expanduser(), roots)]
    if sample:
        from lifeshape.sources.find.sample import sample_files

        paths += sample_files()
    return paths


def _as_configured(path: Path, roots: Sequence[str]) -> list[Path]:
    """As the settings spell it, if they know it by other paths. Their entries then hold for it."""
    own = recorded_path(path)
    spellings = dict.fromkeys(filter(None, (as_reached_from(root, own) for root in roots)))
    return [*map(Path, spellings)] if spellings and own not in spellings else [path]


def choose_sources(
    run: Run, settings: Settings, named: Sequence[PathLike], sample: bool, fetch: bool
) -> list[Path]:
    paths = named_paths(settings, named, sample)
    if sample:
        run.result.notes.append(f"The sample is from {HMD_CITATION}")
    paths = paths or _without_vanished(
        run, [Path(source.path) for source in settings.source_sections]
    )
    if fetch:
        from lifeshape.sources.find.fetch import fetch_release

        paths.append(
            fetch_release(settings.hmd.base_url, Path(settings.hmd.downloads), run.progress)
        )
    if not paths and not run.warehouse.exists:
        raise nothing_to_build()
    return paths


def _without_vanished(run: Run, configured: Sequence[Path]) -> list[Path]:
    """A source that was loaded and is now gone is a warning. One never seen stays, as an error."""
    absent = [p for p in configured if not p.exists() or (p.is_dir() and not any(p.iterdir()))]
    if absent and run.warehouse.exists:
        with connect(run.warehouse.path) as con:
            loaded_files = sources.paths(con)
        run.missing_sources = [
            root
            for root in map(recorded_path, absent)
            if any(lies_in(file, root) for file in loaded_files)
        ]
    remedy = "Its tables are kept. Put it back, or take it out of `sources`."
    run.result.warnings += [
        Problem(root, None, "this configured source is gone", remedy)
        for root in run.missing_sources
    ]
    return [path for path in configured if recorded_path(path) not in run.missing_sources]
