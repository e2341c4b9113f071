"""A real Superset on loopback, with the dashboard of `warehouse/superset` imported."""

import os
import secrets
import socket
import subprocess
import time
from contextlib import contextmanager, suppress

import httpx

from tests.helpers import ROOT

PROGRAM = ROOT / ".venv-superset" / "bin" / "superset"
USER, PASSWORD = "analyst", secrets.token_hex(8)
# A cache of results is on, as on most servers.
CONFIG = f"""
SECRET_KEY = {secrets.token_hex(32)!r}
DATA_CACHE_CONFIG = {{"CACHE_TYPE": "SimpleCache"}}
"""


@contextmanager
def superset(folder):
    """Starts in `folder`, which holds `warehouse/lifeshape.duckdb`, and yields its address."""
    (config := folder / "superset_config.py").write_text(CONFIG)
    settings = {"SUPERSET_HOME": str(folder), "SUPERSET_CONFIG_PATH": str(config)}
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with (folder / "superset.log").open("w") as log:
        where = {"cwd": folder, "env": os.environ | settings, "stdout": log, "stderr": log}
        admin = f"--username {USER} --password {PASSWORD} --firstname - --lastname - --email -"
        for command in (
            ["db", "upgrade"],
            ["fab", "create-admin", *admin.split()],
            ["init"],
            ["import-directory", "--overwrite", ROOT / "warehouse" / "superset"],
        ):
            subprocess.run([PROGRAM, *command], check=True, **where)
        # With one thread, no query holds the old file open while the next one starts.
        run = f"--bind 127.0.0.1:{port} --workers 2 --threads 1 superset.app:create_app()"
        with subprocess.Popen([PROGRAM.with_name("gunicorn"), *run.split()], **where) as server:
            try:
                yield _once_it_answers(f"http://127.0.0.1:{port}", server)
            finally:
                server.terminate()


def _once_it_answers(address, server):
    while server.poll() is None:
        with suppress(httpx.TransportError):
            httpx.get(f"{address}/health", trust_env=False, timeout=60).raise_for_status()
            return address
        time.sleep(0.5)
    raise RuntimeError("Superset stopped as it started.")
