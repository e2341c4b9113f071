"""Variants of the user's release: pooled, revised, and copied under new codes."""

import re
import zipfile
from collections import defaultdict

NAME = re.compile(r"(?:(\w+)(?:\.|/STATS/))?([fmb])lt(per|coh)_(\d+x\d+)\.txt$")
_DATE = re.compile(rb"(?<=Last modified: )[^;]+")


def life_table_files(release):
    with zipfile.ZipFile(release) as archive:
        for name in archive.namelist():
            if NAME.search(name) and "__MACOSX" not in name:
                yield name, archive.read(name)


def by_population(release):
    """As (code, HMD's name for the statistic, bytes), from a release in either layout."""
    for name, data in life_table_files(release):
        code, statistic = NAME.search(name)[1], name.rpartition("/")[2].split(".")[-2] + ".txt"
        if code:
            yield code, statistic, data
            continue
        title, blank, header, *lines = data.splitlines(keepends=True)
        rows = defaultdict(list)
        for line in lines:
            code, rest = line.split(b" ", 1)
            rows[code.decode()].append(rest)
        for code, own in rows.items():
            yield code, statistic, b"".join([title, blank, header.replace(b"PopName", b""), *own])


def write_zip(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for code, statistic, data in files:
            archive.writestr(f"{code}.{statistic}".lstrip("."), data)
    return path


def pooled(release):
    """One file for each statistic, with a PopName column."""
    texts = {}
    for code, statistic, data in by_population(release):
        title, blank, header, *lines = data.splitlines(keepends=True)
        top = [title[title.index(b"Life tables") :], blank, b"PopName  " + header]
        rows = b"".join(code.encode().ljust(9) + line for line in lines)
        texts.setdefault(statistic, top).append(rows)
    return (("", statistic, b"".join(parts)) for statistic, parts in texts.items())


def revised(data, number):
    """A later version of a file, in which the last digit of every table's e0 differs."""

    def other_digit(found):
        return found[1] + b"%d" % ((int(found[2]) + 1 + number % 9) % 10)

    data = _DATE.sub(b"01 Jan %d" % (2100 + number), data, 1)
    return re.sub(rb"(?m)^( *[\d-]+ +0 .*\.\d)(\d)(?=\r?$)", other_digit, data)


def copied(release, number):
    for code, statistic, data in by_population(release):
        yield f"COPY{number}{code}", statistic, data[data.index(b"Life tables") :]


def many_populations(release, counts, number, years=3):
    """Pooled files of `number` made-up populations, each with the last years of a real one."""
    wanted = re.compile(r"(\w+)(?:\.|/STATS/)((?:[fmb]ltper|Deaths|Exposures)_1x1\.txt)$")
    tops, rows = {}, defaultdict(dict)
    for path in (release, counts):
        with zipfile.ZipFile(path) as archive:
            for found in filter(None, map(wanted.search, archive.namelist())):
                title, blank, header, *lines = archive.read(found.string).splitlines(keepends=True)
                subject = re.search(rb"(Life tables|Deaths|Exposure to risk).*", title, re.DOTALL)
                tops[found[2]] = subject[0] + blank + b"PopName  " + header
                rows[found[2]][found[1]] = lines[-111 * years :]
    for statistic, by_code in rows.items():
        codes = sorted(by_code)
        lines = (
            b"P%-8d%s" % (n, line) for n in range(number) for line in by_code[codes[n % len(codes)]]
        )
        yield "", statistic, tops[statistic] + b"".join(lines)
