"""`make bench`: whole processes side by side, as medians of several runs, with peak memory."""

import argparse
import compileall
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from functools import partial
from pathlib import Path

from tests import synthetic
from tests.benchmarks import coverage, inputs

PARTS = (
    "build",
    "laws",
    "changes",
    "workbook",
    "report",
    "diff",
    "script",
    "queries",
    "growth",
    "scale",
    "bootstrap",
)
LONG_SECONDS = 60  # a case that takes longer runs only once
COPY_ROWS = """
import sys, lifeshape
lifeshape.connect(sys.argv[1]).execute("COPY life_table_row TO 'rows.csv'").fetchall()
"""
# A child's peak memory starts at its parent's, so a small fresh process starts each command.
STOPWATCH = """
import resource, subprocess, sys, time
started = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
used = resource.getrusage(resource.RUSAGE_CHILDREN)
peak = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(time.perf_counter() - started, used.ru_utime + used.ru_stime, peak)
"""
WARM_ANALYZE = """
import sys, time, lifeshape, polars
table = polars.read_csv(sys.argv[1], infer_schema_length=None)
lifeshape.analyze(table)
started, cpu = time.perf_counter(), time.process_time()
for _ in range(10):
    lifeshape.analyze(table)
print((time.perf_counter() - started) / 10, (time.process_time() - cpu) / 10, 0)
"""


def measured_by(script, *arguments, checkout=None):
    """Seconds, CPU seconds, and the peak bytes of the largest process, or 0 if unknown."""
    other = {"PYTHONPATH": str(checkout / "engine")} if checkout else {}
    arguments = list(map(str, arguments))
    done = subprocess.run(
        [sys.executable, "-c", script, *arguments],
        capture_output=True,
        text=True,
        env=os.environ | other,
    )
    if done.returncode:
        sys.exit(f"{' '.join(arguments)} failed:\n{done.stderr}")
    return tuple(map(float, done.stdout.split()))


def timed(module, *arguments, checkout=None):
    return measured_by(STOPWATCH, sys.executable, "-m", module, *arguments, checkout=checkout)


class Bench:
    def __init__(self, release, counts, folder):
        self.release, self.counts, self.folder = release, counts, folder
        self.built, self.work = folder / "built.duckdb", folder / "work.duckdb"
        self.csv, self.answers = folder / "rows.csv", folder / "script.json"
        timed("lifeshape", "build", release, "--warehouse", self.built)
        self.counted = folder / "counted.duckdb"
        if counts:
            timed("lifeshape", "build", release, counts, "--warehouse", self.counted)
        subprocess.run([sys.executable, "-c", COPY_ROWS, self.built], cwd=folder, check=True)
        self.sizes = Counter()
        for code, _, data in inputs.by_population(release):
            self.sizes[code] += len(data)

    def lifeshape(self, *arguments, start=None, checkout=None):
        self.work.unlink(missing_ok=True)
        if start:
            shutil.copyfile(start, self.work)
        return timed("lifeshape", *arguments, "--warehouse", self.work, checkout=checkout)

    def floor(self):
        self.work.unlink(missing_ok=True)
        return timed("tests.benchmarks.floor", self.csv, self.work)

    def zip(self, name, files):
        return inputs.write_zip(self.folder / f"{name}.zip", files)

    def cases(self, parts, beside):
        counts, cases = self.counts, {"floor": self.floor}

        def add_cold(name, *sources):
            cases[name] = lambda: self.lifeshape("build", *sources)
            if beside:
                cases[f"{name}, beside"] = lambda: self.lifeshape(
                    "build", *sources, checkout=beside
                )

        add_cold("cold build", self.release)
        if "script" in parts:
            cases["script"] = lambda: timed("tests.benchmarks.script", self.release, self.answers)
        if "build" in parts:
            cases |= self._other_builds()
        if "laws" in parts and counts:
            add_cold("with counts", self.release, counts)
        if "changes" in parts and counts:
            cases |= self._changes()
        if "workbook" in parts:
            export = ("lifeshape", "export", self.folder / "book.xlsx", "--warehouse")
            cases["workbook"] = lambda: timed(*export, self.built)
            if counts:
                cases["workbook, with counts"] = lambda: timed(*export, self.counted)
        if "report" in parts and counts:
            cases |= self._reports()
        if "diff" in parts and counts:
            cases |= self._diffs()
        if "scale" in parts:
            copies = [self.zip(f"copy{n}", inputs.copied(self.release, n)) for n in range(9)]
            add_cold("ten times the release", self.release, *copies)
        if "bootstrap" in parts and counts:
            cases["bootstrap of all"] = lambda: self.lifeshape("bootstrap", start=self.counted)
        return cases

    def _reports(self):
        """The first run also bundles Vega, which the others find in the cache."""
        os.environ["XDG_CACHE_HOME"] = str(self.folder / "cache")
        warehouses = {"report": self.built, "report, with counts": self.counted}
        for number in (500, 5000):
            path = warehouses[f"report of {number} populations"] = self.folder / f"{number}.duckdb"
            files = inputs.many_populations(self.release, self.counts, number)
            timed("lifeshape", "build", self.zip(f"many{number}", files), "--warehouse", path)
        report = ("lifeshape", "report", "--output", self.folder / "page.html", "--warehouse")
        return {name: partial(timed, *report, path) for name, path in warehouses.items()}

    def _diffs(self):
        """Whole releases under two choices of method, so that values of every table move."""
        (config := self.folder / "other.toml").write_text("laws.gompertz_ages = [50, 70]")
        cases = {}
        for name, old in (("diff", self.built), ("diff, with counts", self.counted)):
            new = shutil.copyfile(old, old.with_suffix(".other"))
            timed("lifeshape", "build", "--config", config, "--warehouse", new)
            cases[name] = partial(timed, "lifeshape", "diff", old, "--warehouse", new)
            cases[f"{name}, as CSV"] = partial(cases[name], "--format", "csv")
        return cases

    def _changes(self):
        """Each to the whole release with its counts."""
        segment, custom = self.folder / "segment.toml", self.folder / "custom.toml"
        segment.write_text('segments.to_100 = { ages = ["alpha", 100], degree = 2 }')
        custom.write_text('custom_results = "own"')
        (self.folder / "own").mkdir()
        sql = "SELECT sex, year, median(e0) AS e0 FROM period_summary WHERE is_primary GROUP BY ALL"
        (self.folder / "own" / "median_e0.sql").write_text(sql)
        coverage.counts(50_000, trials=0).filter(sex="male").write_csv(self.folder / "fund.csv")
        fund = (self.folder / "fund.csv", "--from-counts", "--population=FUND", "--kind=period")
        changes = {
            "a new segment": ("--config", segment),
            "a small SQL result": ("--config", custom),
            "a fund's table": fund,
        }
        return {
            name: partial(self.lifeshape, "build", *arguments, start=self.counted)
            for name, arguments in changes.items()
        }

    def _other_builds(self):
        ((largest, _),) = self.sizes.most_common(1)
        pooled = self.zip("pooled", inputs.pooled(self.release))
        next_release = self.zip(
            "next",
            (
                (code, name, inputs.revised(data, 0))
                for code, name, data in inputs.by_population(self.release)
                if code == largest
            ),
        )
        again = ("build", self.release)
        small, one_table = self.folder / "small.duckdb", self.folder / "one_table.csv"
        timed("lifeshape", "build", synthetic.write(self.folder, "SWE"), "--warehouse", small)
        small_file = synthetic.write(self.folder, "NOR")
        one_table.write_text(synthetic.delimited(synthetic.cells(synthetic.series([2000]))))
        return {
            "cold build, pooled layout": lambda: self.lifeshape("build", pooled),
            f"{largest} revised": lambda: self.lifeshape(*again, next_release, start=self.built),
            "nothing changed": lambda: self.lifeshape(*again, start=self.built),
            "one small file added": lambda: self.lifeshape("build", small_file, start=small),
            "warm analyze": lambda: measured_by(WARM_ANALYZE, one_table),
            "--help": lambda: timed("lifeshape", "--help"),
        }

    def growth(self, builds=50):
        files = [file for file in inputs.by_population(self.release) if "fltper_1x1" in file[1]]
        shutil.copyfile(self.built, self.work)
        ratios = []
        for number in range(builds):
            code, name, data = files[number % len(files)]
            source = self.zip("revision", [(code, name, inputs.revised(data, number))])
            timed("lifeshape", "build", source, "--warehouse", self.work)
            ratios.append(self.work.stat().st_size / self.built.stat().st_size)
        print(
            f"After {builds} builds with one revised file each, the file is {ratios[-1]:.2f} times "
            f"its fresh {self.built.stat().st_size / 1e6:.0f} MB (at most {max(ratios):.2f})."
        )

    def inside(self, part, argument, warehouse=None):
        print(flush=True)
        command = [sys.executable, "-m", "tests.benchmarks.inside", part]
        subprocess.run([*command, warehouse or self.built, str(argument)], check=True)


def side_by_side(cases, runs):
    """The cases take turns, so that a slow spell of the machine falls on all of them."""
    measured = defaultdict(list)
    for run in range(1, runs + 1):
        for name, case in cases.items():
            if measured[name] and measured[name][0][0] > LONG_SECONDS:
                continue
            measured[name].append(case())
            print(f"run {run}: {name}, {measured[name][-1][0]:.2f} s", file=sys.stderr)
    floor = statistics.median(seconds for seconds, *_ in measured["floor"])
    print("| | Seconds | × floor | CPU seconds | Cores busy | Peak MB |\n|---" + "|--:" * 5 + "|")
    for name, results in measured.items():
        seconds, cpu, peaks = zip(*results, strict=True)
        seconds, cpu = statistics.median(seconds), statistics.median(cpu)
        cells = (f"{number:.2f}" for number in (seconds, seconds / floor, cpu, cpu / seconds))
        peak = f"{max(peaks) / 1e6:,.0f}" if any(peaks) else ""
        print(f"| {name} | {' | '.join(cells)} | {peak} |")


def main():
    parser = argparse.ArgumentParser("make bench HMD=RELEASE OPTIONS=…", description=__doc__)
    parser.add_argument("release", type=Path, help="a zip of HMD's life tables")
    parser.add_argument(
        "--counts", type=Path, help="deaths and exposures, for the laws and the bootstrap"
    )
    parser.add_argument("--beside", type=Path, help="another checkout, to compare the cold builds")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    if not options.release.is_file():
        parser.error("name a zip of HMD's life tables: make bench HMD=hmd_statistics_20250925.zip")
    # As an installer does. Where Python may not write bytecode, each run would compile it again.
    for checkout in filter(None, (Path(__file__).parents[2], options.beside)):
        compileall.compile_dir(checkout / "engine", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(options.release, options.counts, Path(folder))
        side_by_side(bench.cases(options.only, options.beside), options.runs)
        if "script" in options.only:
            bench.inside("compare", bench.answers)
        if "laws" in options.only and options.counts:
            print(flush=True)
            module = "tests.benchmarks.laws"
            subprocess.run([sys.executable, "-m", module, bench.counted], check=True)
        if "queries" in options.only:
            bench.inside("queries", options.runs)
        if "queries" in options.only and options.counts:
            bench.inside("macros", options.runs, bench.counted)
        if "growth" in options.only:
            print()
            bench.growth()


if __name__ == "__main__":
    main()
