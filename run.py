"""The first steps, on any system and with Python alone. Each sets up `.venv` if it has to.

python run.py demo    builds real US tables, shows results, writes warehouse/demo.html
python run.py test    runs the quick tests; further arguments go to pytest
python run.py setup   does no more than that
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).absolute().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def python(*arguments: str) -> None:
    if status := subprocess.call([PYTHON, *arguments], cwd=ROOT):
        sys.exit(status)


def setup() -> None:
    ready = ENVIRONMENT / ".ready"
    changed = max((ROOT / name).stat().st_mtime for name in ("pyproject.toml", "requirements.lock"))
    if ready.exists() and ready.stat().st_mtime >= changed:
        return
    print("Setting up .venv, which takes a minute.", flush=True)
    if not PYTHON.exists():
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "uv")
    wanted = ("--python", str(PYTHON), "--requirements", "requirements.lock", "--editable", ".")
    python("-m", "uv", "pip", "install", "--quiet", "--compile-bytecode", *wanted)
    ready.touch()


def demo() -> None:
    # A warehouse of its own, so that the sample never mixes with your data.
    for command in (
        ("build", "--sample"),
        ("query", "--file", "sql/examples/01_decades.sql"),
        ("report", "--output", "warehouse/demo.html"),
    ):
        python("-m", "lifeshape", *command, "--warehouse", "warehouse/demo.duckdb")


def test() -> None:
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # idle threads would spin on the tests' cores
    quick = ("--numprocesses", "2", "--dist", "loadfile", "-m", "not slow")
    python("-m", "pytest", *quick, *sys.argv[2:])


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("lifeshape needs Python 3.11 or later.")
    if sys.argv[1:2] not in (["demo"], ["test"], ["setup"]):
        sys.exit(__doc__)
    setup()
    {"demo": demo, "test": test, "setup": setup}[sys.argv[1]]()
