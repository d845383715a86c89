PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --constraint constraints.txt --editable
# The tests start many processes, and each would otherwise compile the whole project again.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder

.PHONY: demo test test-all lint docs tutorial-pictures bench

demo: .venv/.installed
	@CDMPORTAL_DATA_DIR="$${CDMPORTAL_DATA_DIR:-.data}" exec $(BIN)/cdmportal demo --port $(PORT)

test: .venv/.installed-dev
	$(PYTEST) -m 'not slow' $(TEST_ARGS)

test-all: .venv/.installed-dev
	$(PYTEST) $(TEST_ARGS)

lint: export CDMPORTAL_DATA_DIR := .venv/lint-data
lint: .venv/.installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/djlint templates --lint --check
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/cdmportal makemigrations --check --dry-run

docs: export CDMPORTAL_DATA_DIR := .venv/lint-data
docs: .venv/.installed-dev
	$(BIN)/python -m docs.tools.methodology_pages
	$(BIN)/python -m docs.tools.static_site

tutorial-pictures: .venv/.installed-dev
	CDMPORTAL_TUTORIAL_PICTURES=docs/images $(BIN)/pytest tests/browser/journeys/test_cement_plant.py

bench: .venv/.installed-dev
	$(BIN)/python -m benchmarks $(BENCH_ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "CDM Portal needs Python 3.11 or later. Name one: make demo PYTHON=python3.12")'
	$(PYTHON) -m venv .venv || { rm -rf .venv; exit 1; }

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	@touch $@

.venv/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[dev]'
	@touch $@ .venv/.installed
