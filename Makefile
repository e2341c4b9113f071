PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo test test-all mutate lint docs bench coverage calibrate fuzz lock old-clients superset setup windows

setup: $(READY)

$(READY): pyproject.toml requirements.lock
	$(PYTHON) run.py setup

$(BIN)/uv:
	$(PYTHON) run.py setup

demo:
	$(PYTHON) run.py demo

test:
	$(PYTHON) run.py test

# Idle BLAS threads would spin on the cores that the tests need.
test-all calibrate: export OPENBLAS_NUM_THREADS = 1

windows: $(READY)
	tests/windows/run

test-all: $(READY)
	$(BIN)/pytest --numprocesses 2 --dist loadfile

mutate: $(READY)
	$(BIN)/uv pip install --quiet --python $(BIN)/python "cosmic-ray==8.*"
	$(BIN)/python -m tests.mutate $(OPTIONS)

# Environments for the tests with DuckDB 1.x. The second has Superset 6's pins.
old-clients: | $(BIN)/uv
	$(BIN)/uv venv --quiet --allow-existing --python $(BIN)/python .venv-duckdb-1.1
	$(BIN)/uv pip install --quiet --python .venv-duckdb-1.1 "duckdb==1.1.*"
	$(BIN)/uv venv --quiet --allow-existing --python $(BIN)/python .venv-duckdb-1.5
	$(BIN)/uv pip install --quiet --python .venv-duckdb-1.5 "duckdb==1.5.*" duckdb-engine \
		"sqlalchemy==1.4.*"

# Checks the dashboard in a real Superset, on a copy of a warehouse with two populations or more.
# Superset 6.1 imports rich and cachetools without asking for them, and fails with newer flask-caching.
WAREHOUSE ?= warehouse/lifeshape.duckdb
superset: $(READY)
	$(BIN)/uv venv --quiet --allow-existing --python $(BIN)/python .venv-superset
	$(BIN)/uv pip install --quiet --python .venv-superset "apache-superset[duckdb]==6.1.*" \
		rich cachetools "flask-caching==2.3.*"
	$(BIN)/python -m tests.superset "$(WAREHOUSE)" warehouse/superset.png

lint: $(READY)
	$(BIN)/ruff check engine tests run.py
	$(BIN)/ruff format --check engine tests run.py
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/sqruff lint --parsing-errors sql migrations

docs: $(READY)
	$(BIN)/python -m tests.generate_docs $(RELEASE)
	$(BIN)/python -m tests.readme_picture

# make bench HMD=release.zip [OPTIONS="--runs 5 --only build"]
bench: $(READY)
	$(BIN)/python -m tests.benchmarks "$(HMD)" $(OPTIONS)

coverage: $(READY)
	$(BIN)/python -m tests.benchmarks.coverage

calibrate: $(READY)
	$(BIN)/python -m tests.claims.calibrate

fuzz: $(READY)
	$(BIN)/python -m tests.sources.fuzz 0 5000

# Pins without download addresses, so the lock works behind any package mirror.
lock: | $(BIN)/uv
	$(BIN)/uv pip compile --quiet pyproject.toml --universal --python-version 3.11 \
		--all-extras --group dev --no-annotate --custom-compile-command "make lock" \
		--output-file requirements.lock
