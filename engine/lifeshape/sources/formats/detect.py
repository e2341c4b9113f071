"""Choosing the reader for a file, by its contents."""

import gzip
import io

from lifeshape.sources import limits
from lifeshape.sources.find.files import UNPACKING_ERRORS
from lifeshape.sources.formats.hmd_text import read_hmd_texts
from lifeshape.sources.formats.parquet import read_parquet
from lifeshape.sources.formats.sheet import Contents
from lifeshape.sources.formats.text import read_text
from lifeshape.sources.formats.workbook import read_workbook
from lifeshape.sources.problems import (
    DOWNLOAD_AGAIN,
    BadFileError,
    NoTableError,
    problem_at,
)

_GZIP = b"\x1f\x8b"


def read_contents(data: bytes) -> list[Contents]:
    if data.startswith(_GZIP):
        data = _gunzip(data)
    if not data or data.isspace():
        raise NoTableError(problem_at(None, "it is empty", DOWNLOAD_AGAIN))
    if data.startswith(b"PK\x03\x04"):
        return list(read_workbook(data))
    if data.startswith(b"PAR1"):
        return [read_parquet(data)]
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        cause = "it is an old or password-protected Excel file"
        raise NoTableError(problem_at(None, cause, "Save it as a plain .xlsx or .csv file."))
    if data.startswith(_GZIP) or data[257:262] == b"ustar":
        raise NoTableError(
            problem_at(None, "it is a tar archive, or is packed twice", "Unpack it.")
        )
    return [read_hmd_texts([data])[0] or read_text(data)]


def _gunzip(data: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            unpacked = stream.read(limits.FILE_BYTES + 1)
    except UNPACKING_ERRORS as error:
        raise BadFileError(
            problem_at(None, f"the gzip is broken ({error})", DOWNLOAD_AGAIN)
        ) from error
    limits.enforce(len(unpacked), limits.FILE_BYTES, "unpacked bytes in a file")
    return unpacked
