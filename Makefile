PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready

.PHONY: demo test test-all mutate lint docs bench coverage calibrate fuzz lock old-clients superset setup

setup: $(READY)

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv

$(READY): pyproject.toml requirements.lock | $(BIN)/uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode \
		--requirements requirements.lock --editable .
	touch $@

# The demo has a warehouse of its own, so the sample never mixes with your data.
DEMO := --warehouse warehouse/demo.duckdb

demo: $(READY)
	$(BIN)/lifeshape build --sample $(DEMO)
	$(BIN)/lifeshape query $(DEMO) --file sql/examples/01_decades.sql
	$(BIN)/lifeshape report $(DEMO) --output warehouse/demo.html

# Idle BLAS threads would spin on the cores that the tests need.
test test-all calibrate: export OPENBLAS_NUM_THREADS = 1

test: $(READY)
	$(BIN)/pytest --numprocesses 2 --dist loadfile -m "not slow"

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
	$(BIN)/ruff check engine tests
	$(BIN)/ruff format --check engine tests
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
