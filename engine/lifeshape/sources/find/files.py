"""Finding the files in the sources that the user named. Archives are read in place."""

import copy
import io
import zipfile
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

import deflate

from lifeshape.errors import Problem
from lifeshape.sources import limits
from lifeshape.sources.find.paths import recorded_path
from lifeshape.sources.problems import DOWNLOAD_AGAIN, BadFileError, in_file
from lifeshape.sources.vocabulary import names

_READABLE = {"", ".txt", ".csv", ".tsv", ".tab", ".dat", ".prn", ".gz", ".parquet", ".xml"}
_WORKBOOKS = {".xlsx", ".xlsm", ".xlsb", ".xls", ".ods"}
_READABLE |= _WORKBOOKS
_IN_R = "In R, run write.csv({}, 'table.csv', row.names = FALSE), and load that."
_OF_OTHER_PROGRAMS = {
    ".dta": ("a Stata file", "In Stata, run export delimited using table.csv, and load that."),
    ".rds": ("an R file", _IN_R.format("readRDS(FILE)")),
    **dict.fromkeys((".rda", ".rdata"), ("an R file", _IN_R.format("get(load(FILE))"))),
    ".sav": ("an SPSS file", "Export it from SPSS as CSV, and load that."),
    ".sas7bdat": ("a SAS file", "Export it from SAS as CSV, and load that."),
    ".pdf": ("a PDF", "Get the table from its publisher as a workbook or as CSV."),
}
_UNFINISHED = {".part", ".crdownload", ".download"}
# What a damaged, encrypted or exotic archive makes `zipfile` and `gzip` raise.
UNPACKING_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)


class SourceFile(NamedTuple):
    source: str  # absolute path; `archive!member` inside a zip
    parts: tuple[str, ...]  # folders and name
    size: int
    crc: Callable[[], int]  # of a loose file it costs a reading, so only on request
    stored: Callable[[], bytes]  # of a member of a zip, still packed
    root: str  # the source that the user named
    expected: bool  # the user or its name says that it is a life table
    is_member: bool = False  # of a zip
    gave_tables: bool = False  # at an earlier build, so it is a fault if it has none now
    unpack: Callable[[bytes], bytes] = bytes

    def read(self) -> bytes:
        return self.unpack(self.stored())

    @property
    def named(self) -> bool:
        return self.source == self.root

    @property
    def is_workbook(self) -> bool:
        return PurePosixPath(self.parts[-1]).suffix.lower() in _WORKBOOKS


@dataclass
class FoundFiles:
    """The files under the sources that the user named, which are their `roots`."""

    roots: list[str] = field(default_factory=list)
    files: list[SourceFile] = field(default_factory=list)
    passed_over: int = 0
    problems: list[Problem] = field(default_factory=list)


@contextmanager
def find_files(sources: Iterable[Path]) -> Iterator[FoundFiles]:
    """List the files that may hold life tables. They can be read until the block ends."""
    with ExitStack() as open_archives:
        search = _Search(open_archives)
        for root, path in {recorded_path(path): path for path in sources}.items():
            search.found.roots.append(root)
            search.add_source(path, root)
        # A file named both by itself and through its folder is read once, as the named one.
        named_last = sorted(search.found.files, key=lambda file: file.named)
        unique = {file.source: file for file in named_last}
        search.found.files = [file for file in search.found.files if unique[file.source] is file]
        yield search.found


class _Search:
    def __init__(self, open_archives: ExitStack) -> None:
        self.found = FoundFiles()
        self._open_archives = open_archives
        self._root = ""
        self._members = self._unpacked = self._nested_bytes = 0

    def add_source(self, path: Path, root: str) -> None:
        self._root = root
        with self._reporting(root):
            if path.is_dir():
                self._add_folder(path)
            elif path.absolute().parent.name == "InputDB":
                raise BadFileError.of("InputDB is under other licences", "Use the files in STATS.")
            else:
                self._add_file(path, named=True)

    @contextmanager
    def _reporting(self, source: str) -> Iterator[None]:
        try:
            yield
        except BadFileError as error:
            self.found.problems += in_file(error.faults, source)
        except OSError as error:
            cause = f"it cannot be read ({error.strerror})"
            self.found.problems.append(Problem(source, None, cause, "Check the path."))

    def _add_folder(self, folder: Path, above: frozenset[Path] = frozenset()) -> None:
        here = folder.resolve()
        if here in above:  # a link back up the tree
            return
        for path in sorted(folder.iterdir()):
            with self._reporting(recorded_path(path)):
                if path.is_dir():
                    if not path.name.startswith("."):
                        self._add_folder(path, above | {here})
                elif _is_candidate(path.parts[-2:]) and "InputDB" not in here.parts:
                    self._add_file(path, named=False)
                else:
                    self.found.passed_over += 1

    def _add_file(self, path: Path, named: bool) -> None:
        source, size = recorded_path(path), path.stat().st_size
        if not path.is_file():
            raise BadFileError.of("it is not a regular file", "Save it as a file first.")
        parts = Path(source).parts
        if path.suffix.lower() == ".zip":
            self._members = self._unpacked = 0
            self._add_archive(self._open_archives.enter_context(path.open("rb")), source, parts, 1)
            return
        if other := _OF_OTHER_PROGRAMS.get(path.suffix.lower()):
            raise BadFileError.of(f"it is {other[0]}, which is not read", other[1])
        has_text_copy = path.suffix == ".csv" and path.with_suffix(".txt").exists()
        expected = named or (names.is_hmd_name(path.name) and not has_text_copy)
        limits.enforce(size, limits.FILE_BYTES, "bytes in a file")
        read, crc = partial(_read_file, path), partial(_crc_of_file, path)
        self.found.files.append(SourceFile(source, parts, size, crc, read, self._root, expected))

    def _add_archive(
        self, file: IO[bytes], source: str, parts: tuple[str, ...], depth: int
    ) -> None:
        limits.enforce(depth, limits.NESTING, "levels of archives")
        archive = self._open_archives.enter_context(open_zip(file))
        members = [member for member in archive.infolist() if not member.is_dir()]
        self._members += len(members)
        self._unpacked += sum(member.file_size for member in members)
        limits.enforce(self._members, limits.ARCHIVE_MEMBERS, "members in an archive")
        limits.enforce(self._unpacked, limits.ARCHIVE_BYTES, "unpacked bytes in an archive")
        present = {member.filename for member in members}
        for member in sorted(members, key=lambda member: member.filename):
            path = PurePosixPath(member.filename.replace("\\", "/"))
            if not _is_candidate(path.parts):
                self.found.passed_over += 1
                continue
            inner = f"{source}!{member.filename}"
            inner_parts = (parts[-1][: -len(".zip")], *path.parts)
            size, crc = member.file_size, partial(int, member.CRC)
            stored, unpack = partial(_packed_bytes, archive, member), partial(_unpacked, member)
            one = SourceFile(
                inner, inner_parts, size, crc, stored, self._root, False, True, unpack=unpack
            )
            with self._reporting(inner):
                limits.enforce(size, limits.FILE_BYTES, "bytes in a file")
                if path.suffix.lower() == ".zip":
                    self._add_archive(self._nested(one), inner, inner_parts, depth + 1)
                    continue
                has_text_copy = path.suffix == ".csv" and member.filename[:-3] + "txt" in present
                expected = names.is_hmd_name(path.name) and not has_text_copy
                self.found.files.append(one._replace(expected=expected))

    def _nested(self, member: SourceFile) -> IO[bytes]:
        """An inner zip is kept in memory, so all of them together count as one large file."""
        self._nested_bytes += member.size
        limits.enforce(self._nested_bytes, limits.NESTED_BYTES, "bytes of zips inside zips")
        return io.BytesIO(member.read())


def open_zip(file: IO[bytes]) -> zipfile.ZipFile:
    """Open a zip, after a look at the size of its directory, which `zipfile` reads whole."""
    try:
        end = zipfile._EndRecData(file)  # type: ignore[attr-defined]
        if end:
            limits.enforce(end[4], limits.ARCHIVE_MEMBERS, "members in an archive")
            limits.enforce(end[5], limits.DIRECTORY_BYTES, "bytes of member names in an archive")
        return zipfile.ZipFile(file)
    except UNPACKING_ERRORS as error:
        file.seek(0)
        page = file.read(200).lstrip().startswith(b"<")
        cause = "it is a saved web page, such as a login page" if page else str(error)
        raise BadFileError.of(f"it is no whole zip ({cause})", DOWNLOAD_AGAIN) from error


def _read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        cause = f"it cannot be read ({error.strerror})"
        raise BadFileError.of(cause, "Check the file.") from error


def _crc_of_file(path: Path) -> int:
    """A file that cannot be read matches none that was read before, so it is tried and refused."""
    try:
        return zlib.crc32(path.read_bytes())
    except OSError:
        return -1


def _packed_bytes(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        # Python cannot bound the memory that the other methods take.
        raise BadFileError.of(
            "it is not packed with deflate", "Unpack it, or zip it in the usual way."
        )
    # `zipfile` hands over the packed bytes, since libdeflate unpacks them in under half its time.
    as_stored = copy.copy(member)
    as_stored.compress_type, as_stored.file_size = zipfile.ZIP_STORED, member.compress_size
    del as_stored.CRC
    with _refusing_broken_zip(), archive.open(as_stored) as stream:
        return stream.read(limits.FILE_BYTES + limits.MB)


def _unpacked(member: zipfile.ZipInfo, data: bytes) -> bytes:
    with _refusing_broken_zip():
        if member.compress_type == zipfile.ZIP_DEFLATED and member.file_size:
            data = bytes(deflate.deflate_decompress(data, member.file_size))
        if deflate.crc32(data := data[: member.file_size]) != member.CRC:
            raise zipfile.BadZipFile("its checksum is wrong")
        return data


@contextmanager
def _refusing_broken_zip() -> Iterator[None]:
    try:
        yield
    except (*UNPACKING_ERRORS, deflate.DeflateError) as error:
        raise BadFileError.of(f"the zip is broken ({error})", DOWNLOAD_AGAIN) from error


def _is_candidate(parts: tuple[str, ...]) -> bool:
    """Whether a file met in a folder or archive is worth opening."""
    if not parts or parts[-1].startswith((".", "~$")) or {"__MACOSX", "InputDB"} & set(parts):
        return False
    suffix = PurePosixPath(parts[-1]).suffix.lower()
    if names.is_hmd_name(parts[-1]):
        return suffix in _READABLE | _UNFINISHED | {".zip"}
    return suffix in _READABLE | {".zip"} and not names.OTHER_HMD_NAME.match(parts[-1])
