"""What a plan tells the user of remembered flags, refused files and tables left behind."""

from collections.abc import Collection, Iterator

from lifeshape.errors import Problem
from lifeshape.pipeline.ingest.scan import (
    Options,
    Scan,
    Sources,
)
from lifeshape.records import (
    SourceRecord,
    TableVersion,
    Version,
)
from lifeshape.sources.find.files import FoundFiles
from lifeshape.sources.find.paths import lies_in
from lifeshape.sources.flags import Flags, Origin, from_json
from lifeshape.sources.tables.reading import Reading
from lifeshape.wording import listed, plural


def _remembered_flags(record: SourceRecord | None, options: Options) -> Flags:
    """The flags that a file was read with although this run did not give them."""
    if not record or options.forget_flags:
        return Flags()
    flags, origin, further, _ = from_json(record.flags).without_settings()
    configured = [s.flags for s in options.configured if lies_in(record.source, s.root)]
    if any(entry_flags.exact for entry_flags in configured) or (
        further and (configured or options.flags.given)
    ):
        return Flags()
    given = {name for stated in (options.flags, *configured) for name in stated.given}
    return flags.only(() if origin is Origin.INFERRED else flags.given.keys() - given)


def errors_of(reading: Reading, sources: Sources, options: Options) -> list[Problem]:
    """The reading's errors, of which the last tells of any remembered flags."""
    errors = reading.errors
    if errors and (flags := _remembered_flags(sources.get(reading.file.source), options)).given:
        hint = f"It was read with its remembered flags {flags}; --forget-flags drops them."
        return [*errors[:-1], errors[-1]._replace(remedy=f"{errors[-1].remedy}\n  {hint}")]
    return errors


def lost_a_source(found: FoundFiles, problems: list[Problem], sources: Sources) -> bool:
    """Whether a bad file gave tables before, or a named source gave nothing but problems."""
    bad = {problem.source for problem in problems}
    offering = {path for path, record in sources.items() if record.n_tables}
    good = offering - bad
    roots_with_tables = {file.root for file in found.files if file.source in good}
    went_bad = any(lies_in(path, bad_path) for bad_path in bad for path in offering)
    return bool(bad) and (went_bad or roots_with_tables != set(found.roots))


def notes_on_remembered_flags(scan: Scan, sources: Sources, options: Options) -> Iterator[str]:
    for path, before in scan.sources.items():
        is_edited = sources[path].sha256 != before.sha256
        if (is_edited or path in scan.copied) and (
            flags := _remembered_flags(before, options)
        ).given:
            why = "has changed" if is_edited else f"is a copy of {scan.copied[path]}"
            yield f"{path} {why}, and was read with the remembered flags {flags}."


def notes_on_tables_left_behind(
    reading: Reading, left: Collection[Version], is_edited: bool
) -> Iterator[str]:
    """Of the versions that a file gave before, and that no file gave in this run."""
    path, years = reading.file.source, {table.year for table in reading.tables}
    given = {table.key for table in reading.tables}
    of_both, of_a_year, others = list[str](), list[str](), list[str]()
    for table in sorted(table for table in left if isinstance(table, TableVersion)):
        by_sex = [table._replace(sex=sex).key for sex in ("female", "male")]
        is_sum = table.sex == "total" and reading.counts and not given.isdisjoint(by_sex)
        if is_sum:
            of_both.append(table.name)
        elif table.source == path:
            (of_a_year if is_edited and table.year not in years else others).append(table.name)

    def tables(names: list[str]) -> str:
        return f"{plural(len(names), 'table')} ({listed(names, 3)})"

    if others and is_edited:
        yield (
            f"warning: {path} no longer gives {tables(others)}, though it has that year. "
            "The warehouse keeps the old version. Check it with --dry-run."
        )
    elif others:
        yield (
            f"warning: {path} was read in another way before, and gave {tables(others)}, and the "
            "warehouse keeps that too. If it was a mistake, run `lifeshape remove --source` on the "
            "file, and build it again. To keep both up to date, give each an entry of `sources` "
            "in lifeshape.toml."
        )
    if of_both:
        yield (
            f"warning: {path} was read without the counts of the other sex, so the warehouse keeps "
            f"the old version of {tables(of_both)}. Build females and males together to renew it."
        )
    if of_a_year:
        yield f"{path} no longer has the years of {tables(of_a_year)}, which the warehouse keeps."
