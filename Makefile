PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: report test lint benchmark libraries

report: $(INSTALLED) libraries
	$(BIN)/kingpost build projects/arch-pavilion

test: $(INSTALLED)-dev libraries
	$(BIN)/pytest -n auto --dist loadgroup --no-loadscope-reorder

lint: $(INSTALLED)-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: $(INSTALLED) libraries
	$(BIN)/pip install --quiet --editable '.[benchmark]'
	$(BIN)/python -m tests.benchmarks $(PARTS)

# Installs Pango where it may, and otherwise prints the command.
libraries:
	@$(PYTHON) compiler/kingpost/report/system_libraries.py

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Kingpost needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

$(INSTALLED): pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

$(INSTALLED)-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $(INSTALLED) $@
