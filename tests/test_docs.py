"""The manual keeps up with the product. `tests/release` runs its queries on the real data."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer

import lifeshape
from lifeshape.cli import app
from lifeshape.sources import limits
from tests import generate_docs, synthetic
from tests.helpers import ROOT, value
from tests.pages import PAGES, blocks, sql_blocks


def text_of(name):
    return PAGES[name].read_text(encoding="utf-8")


def test_the_generated_pages_are_current(built):
    stale = [name for name, text in generate_docs.pages(built).items() if text_of(name) != text]
    assert stale == [], "run `make docs`"


def test_every_link_leads_somewhere_and_the_readme_to_every_page():
    def anchors(page):
        headings = re.findall(r"(?m)^#+ (.+)", page.read_text(encoding="utf-8"))
        return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}

    for name, page in PAGES.items():
        for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text_of(name)):
            target = page.parent / (path or name)
            assert target.exists(), (name, path)
            assert not anchor or anchor in anchors(target), (name, anchor)
    assert {"README.md", *re.findall(r"\(docs/(\w+\.md)", text_of("README.md"))} == set(PAGES)


def test_every_query_runs(world):
    with lifeshape.connect(world) as con:
        # `gap_by_age` refuses years that are not loaded.
        queries = (sql for name in PAGES for sql in sql_blocks(name))
        queries = (sql.replace("'female', 1950", "'female', 1980") for sql in queries)
        queries = (sql.replace(":= 'Japan'", ":= 'Sweden'") for sql in queries)
        answers = [
            con.execute(q.replace("'female', 2019", "'female', 2010")).fetchall() for q in queries
        ]
    assert sum(map(bool, answers)) > len(answers) / 2


def test_every_command_line_is_a_valid_call():
    commands = typer.main.get_command(app).commands
    calls = [
        shlex.split(line.partition(" < ")[0], comments=True)
        for name in PAGES
        for block in (*blocks(name, r"\w+"), *re.findall(r"\| `(lifeshape .*)` \|", text_of(name)))
        for line in re.findall(r"(?m)(?:^ *|/bin/)lifeshape ([a-z].*)$", block)
    ]
    for name, *arguments in calls:
        commands[name].make_context(name, arguments)
    assert {name for name, *_ in calls} == set(commands)


@pytest.mark.slow
def test_the_python_examples_run(world, tmp_path, capsys):
    (tmp_path / "warehouse").mkdir()
    shutil.copyfile(world, tmp_path / "warehouse" / "lifeshape.duckdb")
    exec("\n".join(blocks("python.md", "python")), {})
    assert "True 270" in capsys.readouterr().out
    assert all((tmp_path / name).exists() for name in ("usa.html", "results/trend.csv"))


def test_the_example_settings_work(built):
    (built.parent / "incoming").mkdir()
    synthetic.write(built.parent / "incoming")
    (built.parent / "lifeshape.toml").write_text(*blocks("settings.md", "toml"))
    lifeshape.build(warehouse=built)
    assert value(built, "SELECT count(b2) FROM beta_fit WHERE segment = 'late'") == 2
    assert value(built, "SELECT count(*) FROM study_member WHERE study = 'nordic_women'") == 157
    assert (built.parent / "results" / "period_summary.csv").exists()


def test_the_stated_limits_are_those_enforced():
    units = {"": 1, "million": 10**6, "MB": 10**6, "GB": 10**9}
    cells = re.findall(r"\| ([\d,]+) ?(\w*) \|\n", text_of("files.md").partition("## Limits")[2])
    stated = sorted(int(number.replace(",", "")) * units[unit] for number, unit in cells)
    enforced = (size for name, size in vars(limits).items() if name.isupper() and name != "MB")
    assert stated == sorted(enforced)


def test_every_make_target_that_is_named_exists():
    named = {t for name in PAGES for t in re.findall(r"(?m)(?:`|^)make ([a-z-]+)", text_of(name))}
    assert named <= set(re.findall(r"(?m)^([a-z-]+):", (ROOT / "Makefile").read_text()))


@pytest.mark.slow
def test_the_tutorial_runs_and_shows_what_it_says(tmp_path):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    script = "".join(blocks("tutorial.md", "sh"))
    done = subprocess.run(
        ["bash", "-ec", script], env=os.environ | {"PATH": path}, capture_output=True, text=True
    )
    assert (done.returncode, "warning" in done.stderr) == (0, False), done.stderr
    assert all((tmp_path / name).exists() for name in ("figure.png", "report.html"))
    assert re.search(r"e65 +[\d.]+ years +[\d.]+ to [\d.]+", done.stdout)
    warehouse = tmp_path / "warehouse" / "tutorial.duckdb"
    assert (
        value(warehouse, "SELECT ratio_high FROM actual_to_expected('FUND', 'USA') WHERE is_total")
        < 1
    )
    women = "FROM period_summary WHERE sex = 'female' AND year"
    assert value(warehouse, f"SELECT abs(omega - omega_null) {women} = 2019") < 2
    assert value(warehouse, f"SELECT max(e0) - min(e0) > max(alpha) - min(alpha) {women} % 20 = 0")
