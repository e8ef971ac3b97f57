# Each target sets up its own virtual environment first.
PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
# Many containers set this. The tests start Python often, and each start would compile radhaz again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: examples test lint portable browser benchmark

examples: $(VENV)/installed
	$(BIN)/snakemake

test: $(VENV)/installed-dev
	$(BIN)/pytest -n auto

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# Needs npm, and the package registries.
portable: $(VENV)/installed-dev
	$(BIN)/python scripts/validate_docx.py
	$(BIN)/python scripts/check_wheels.py

# Needs Chromium. Where there is none, it installs Debian's.
browser: $(VENV)/installed-browser
	command -v chromium || (apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends chromium)
	$(BIN)/python -m scripts.check_index_page

benchmark: $(VENV)/installed-dev
	$(BIN)/python -m benchmarks

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --prefer-binary --editable .
	touch $@

$(VENV)/installed-browser: $(VENV)/installed
	$(BIN)/python -m pip install --quiet --prefer-binary --editable '.[browser]'
	touch $@

$(VENV)/installed-dev: $(VENV)/installed
	$(BIN)/python -m pip install --quiet --prefer-binary --editable '.[dev]'
	touch $@
