"""Choosing the reader for a file, by its contents."""

import gzip
import io
import re
from collections.abc import Sequence

from lifeshape.sources import limits
from lifeshape.sources.find.files import UNPACKING_ERRORS
from lifeshape.sources.flags import OF_CELLS, Flags
from lifeshape.sources.formats.actuarial import is_actuarial_csv, read_actuarial_csv, read_xtbml
from lifeshape.sources.formats.hmd_text import read_hmd_text
from lifeshape.sources.formats.parquet import read_parquet
from lifeshape.sources.formats.selection import chosen_sheets, with_own_years, within_range
from lifeshape.sources.formats.sheet import Contents
from lifeshape.sources.formats.text import read_text, to_utf8
from lifeshape.sources.formats.workbook import read_old_workbook, read_zipped_workbook
from lifeshape.sources.problems import DOWNLOAD_AGAIN, BadFileError, NoTableError

_GZIP = b"\x1f\x8b"
_WEB_PAGE = re.compile(rb"<(!doctype html|html|head|body|form)\b", re.IGNORECASE)
_XML = re.compile(rb"(\xef\xbb\xbf)?\s*<(\?xml|XTbML|!DOCTYPE)")


def read_contents(data: bytes, flags: Flags) -> list[Contents]:
    sheets = chosen_sheets(with_own_years(_contents(data, flags)), flags.sheet)
    return [within_range(part, flags) for part in sheets]


def _contents(data: bytes, flags: Flags) -> Sequence[Contents]:
    if data.startswith(_GZIP):
        data = _gunzip(data)
    if not data or data.isspace():
        raise NoTableError.of("it is empty", DOWNLOAD_AGAIN)
    if data.startswith(b"PK\x03\x04"):
        return read_zipped_workbook(data)
    if data.startswith(b"PAR1"):
        return [read_parquet(data, flags)]
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        return read_old_workbook(data)
    if data.startswith(_GZIP) or data[257:262] == b"ustar":
        raise NoTableError.of("it is a tar archive, or is packed twice", "Unpack it.")
    if OF_CELLS.isdisjoint(flags.given) and (hmd := read_hmd_text(data)):
        return [hmd]
    text, is_guessed = to_utf8(data, flags.encoding)
    if _WEB_PAGE.search(text, 0, 2000):
        cause = "it is a saved web page, such as a login page"
        remedy = "Log in to the site and download the file again, or copy its table into a .csv."
        raise BadFileError.of(cause, remedy)
    if _XML.match(text):
        return read_xtbml(data)
    if is_actuarial_csv(text):
        return read_actuarial_csv(text.decode().removeprefix("\ufeff"))
    return [read_text(text, flags)._replace(guessed_encoding=is_guessed)]


def _gunzip(data: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(data)) as stream:
            unpacked = stream.read(limits.FILE_BYTES + 1)
    except UNPACKING_ERRORS as error:
        raise BadFileError.of(f"the gzip is broken ({error})", DOWNLOAD_AGAIN) from error
    limits.enforce(len(unpacked), limits.FILE_BYTES, "unpacked bytes in a file")
    return unpacked
