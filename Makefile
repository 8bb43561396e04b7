PYTHON ?= python3
BIN := .venv/bin
SPECIFICATIONS := pyproject.toml package-lock.json hatch_build.py

.PHONY: run test check benchmark

run: .venv/installed
	$(BIN)/arma-triangle $(OPTIONS)

test: .venv/installed-dev
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/pytest $(OPTIONS)

check: .venv/installed-dev
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

benchmark: .venv/installed-dev
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m benchmark $(OPTIONS)

.venv/installed: $(SPECIFICATIONS) | $(BIN)/pip
	$(BIN)/pip install --quiet -r requirements.txt
	touch $@

.venv/installed-dev: $(SPECIFICATIONS) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch .venv/installed $@

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
