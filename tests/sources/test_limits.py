"""Input past a limit is refused before the memory is spent: here, in a process capped at 2 GB."""

import gzip
import io
import resource
import zipfile

import polars as pl
import pytest

import lifeshape
from lifeshape.sources import limits
from tests import synthetic
from tests.helpers import process, read, refusal, saved, value
from tests.sources import fuzz, shapes

pytestmark = pytest.mark.slow

NAME = "SWE.fltper_1x1.txt"
HEADER = b"Year,Age,lx\n"


def large_file(folder):
    with (folder / NAME).open("wb") as file:
        file.truncate(5_000_000_000)  # sparse
    return folder / NAME


def zip_that_unpacks_large(folder, members=1, size=4_000_000_000):
    with zipfile.ZipFile(folder / "a.zip", "w") as archive:
        for number in range(members):
            archive.writestr(f"{number}/{NAME}", "x")
            archive.filelist[-1].file_size = size
    return folder / "a.zip"


def nested(folder):
    content = b""
    for _ in range(3):
        content = synthetic.zipped(io.BytesIO(), {"inner.zip": content}).getvalue()
    return saved(folder / "a.zip", content)


def one_long_label(folder):
    label = pl.repeat("x" * 15_000, 400_000, dtype=pl.Categorical)
    frame = pl.select(country=label, age=pl.int_range(400_000) % 100, lx=1)
    frame.write_parquet(folder / "x.parquet")
    return folder / "x.parquet"


REPEATED = (
    '<t:table-row t:number-rows-repeated="1000000">'
    '<t:table-cell o:value="1" t:number-columns-repeated="9000"/></t:table-row>'
)
CASES = {
    "bytes in a file": large_file,
    "200,000,000 bytes in a file": zip_that_unpacks_large,
    "unpacked bytes in an archive": lambda f: zip_that_unpacks_large(f, 60, limits.FILE_BYTES),
    "unpacked bytes in a file": lambda f: saved(f / NAME, gzip.compress(bytes(10**7)) * 500),
    "members in an archive": lambda f: zip_that_unpacks_large(f, limits.ARCHIVE_MEMBERS + 1, 1),
    "levels of archives": nested,
    "bytes in a line": lambda f: saved(f / NAME, HEADER + b"1," * 50_000_000),
    "lines in a file": lambda f: saved(f / NAME, HEADER + b"\n" * 100_000_000),
    "cells in a file": lambda f: saved(f / NAME, HEADER + (b"," * 10_000 + b"\n") * 10_000),
    "bytes in a label": one_long_label,
    "cells in a workbook": lambda f: saved(f / "x.ods", shapes.ods({"a": []}, REPEATED)),
    "titles in a file": lambda f: saved(
        f / NAME,
        "age,lx\n"
        + "".join(
            f"{1500 + n // 2} {'men' if n % 2 else 'women'}\n0,9\n1+,0\n" for n in range(1200)
        ),
    ),
}


@pytest.mark.parametrize("limit", CASES)
def test_each_limit(limit, tmp_path, warehouse):
    source = CASES[limit](tmp_path)
    done = process(
        *("build", source, "--warehouse", warehouse),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (2 * 10**9,) * 2),
    )
    source.unlink()
    assert (done.returncode, "Traceback" in done.stderr) == (1, False), done.stderr
    assert all(text in done.stderr for text in (source.name, "over the limit", limit))
    assert not warehouse.exists()


def test_a_member_that_is_larger_than_it_declares_is_not_read_on(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(NAME, bytes(10**7))
        archive.filelist[0].file_size = 100
    assert "the zip is broken" in refusal(tmp_path / "a.zip")


def test_hmds_own_layout_has_the_same_limits(tmp_path, monkeypatch):
    path = synthetic.write(tmp_path)
    text = path.read_text()
    wide = text.replace("\n      2001", "\n" + " " * limits.LINE_BYTES + "2001", 1)
    assert "line 115: it is over the limit of 20,000 bytes in a line" in refusal(path, wide)
    monkeypatch.setattr(limits, "LINES", 200)
    assert "lines in a file" in refusal(path, text)


def test_windows_do_not_span_a_gap_of_millennia(warehouse, tmp_path):
    tables = (f"P{n},{year},0,9\nP{n},{year},1+,0\n" for n in range(120) for year in (1, 9000))
    file = saved(tmp_path / "women_period.csv", "PopName,Year,Age,lx\n" + "".join(tables))
    assert lifeshape.build(file, warehouse).tables == 240
    assert value(warehouse, "SELECT count(*) FROM trend WHERE scope = 'rolling'") == 0


def test_only_the_start_of_a_long_title_line_is_read(tmp_path):
    prose = "a-b, " * 3800 + "Norway, Life tables, Males\n"
    text = prose * 15 + synthetic.delimited(synthetic.cells(synthetic.series([2000])))
    assert read(tmp_path / NAME, text).tables[0].key[:2] == ("SWE", "female")


@pytest.mark.parametrize("part", range(4))
def test_a_damaged_file_gives_tables_or_our_own_error(part, tmp_path):
    for seed in range(50 * part, 50 * part + 50):
        fuzz.try_one(seed, tmp_path)
