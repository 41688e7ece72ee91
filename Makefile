PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check

.PHONY: demo test test-large prove why3 lint docs

demo: $(VENV)/.installed
	$(BIN)/symbreak audit layered:2,6,3
	$(BIN)/symbreak run forests layered:128,3,2

test: $(VENV)/.installed-dev
	$(BIN)/pytest --quiet -ra --numprocesses auto --dist worksteal -m 'not large'

test-large: $(VENV)/.installed-dev
	$(BIN)/pytest --quiet -ra --numprocesses auto --dist worksteal -m large

prove: $(VENV)/.installed-dev why3
	$(BIN)/symbreak prove

why3:
	@for tool in why3 z3 cvc4; do command -v $$tool >/dev/null || exec .ci/apt-install why3 z3 cvc4; done

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

docs: $(VENV)/.installed
	$(BIN)/python -m docs.tables

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(PIP) install --editable .
	touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/python
	$(PIP) install --editable '.[dev]'
	touch $@
