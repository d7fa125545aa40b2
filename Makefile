PYTHON ?= python3
BIN := .venv/bin
# Compile our code, as pip does for an installed copy. Where Python may not write bytecode, each command would do it again.
BYTECODE := $(BIN)/python -m compileall -q apps config
# Tests are handed out a few at a time. Otherwise one process gets all the slow tests of the server, and the others wait.
PYTEST := $(BIN)/pytest --numprocesses=auto --maxschedchunk=2

.PHONY: run setup test test-postgres test-install lint bench validation wheel pins

# Serve the app on SQLite. `make run PORT=8080` takes another port.
run: .venv/app.installed
	@scripts/system-packages pango harfbuzz
	@$(BYTECODE)
	@exec $(BIN)/python manage.py serve $(if $(PORT),--port $(PORT))

# Make .venv, with the tools for development.
setup: .venv/dev.installed
	@scripts/system-packages pango harfbuzz
	@$(BYTECODE)

test: setup
	@scripts/system-packages chromium
	$(PYTEST) $(ARGS)

# The tests that use a database, on a PostgreSQL server started for them.
test-postgres: setup
	@scripts/system-packages postgresql
	$(BIN)/python -m tests.postgres $(PYTEST) -m "not browser and not install" \
		--ignore=tests/engine --ignore=tests/sheets $(ARGS)

# Install from a wheel, from a git URL and as the Dockerfile does, and use each. Needs the package index.
test-install: setup
	@scripts/system-packages postgresql
	$(BIN)/pytest -m install $(ARGS)

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python manage.py makemigrations --check --dry-run

# Every benchmark, or `make bench ONLY=load`.
bench: setup
	@$(BIN)/python -m tests.bench $(ONLY)

# Rewrite docs/validation.md from the worked examples.
validation: setup
	$(BIN)/python -m tests.validation

wheel: .venv/pyvenv.cfg
	$(BIN)/pip wheel --quiet --no-deps --wheel-dir dist .

# Pin what pyproject.toml asks for. `make pins ARGS=--upgrade` moves to the latest versions.
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml
pins: .venv/pyvenv.cfg
	$(BIN)/pip install --quiet uv
	$(COMPILE) --all-extras -o requirements/dev.txt $(ARGS)
	$(COMPILE) --extra server -c requirements/dev.txt -o requirements/server.txt
	$(COMPILE) -c requirements/dev.txt -o requirements/app.txt

.venv/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "Tiesheet needs Python 3.11 or later. Name it, as in: make PYTHON=python3.11" >&2; exit 1; }
	@PYTHON=$(PYTHON) scripts/system-packages venv
	$(PYTHON) -m venv .venv

.venv/%.installed: requirements/%.txt .venv/pyvenv.cfg
	@echo "Installing the packages in $<. The first time takes a minute or so."
	@$(BIN)/pip install --quiet --disable-pip-version-check -r $<
	@touch $@
