PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint bench accuracy

demo: .venv/has-gatn
	@$(BIN)/gatn demo

test: .venv/has-test
	$(BIN)/pytest -q -rfEs -n auto

# pip compiled the peers to bytecode, so gatn's start-up is timed with it too.
bench: .venv/has-bench
	@$(BIN)/python -m compileall -q src semnet
	@$(BIN)/python -m benchmarks

accuracy: .venv/has-bench
	@$(BIN)/python -m benchmarks.accuracy

lint: .venv/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Set-up writes to standard error, so that a target's own output can be piped.
.venv/has-gatn: pyproject.toml
	@echo "Installing gatn into .venv" >&2
	@$(PYTHON) -m venv .venv
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable . >&2
	@$(BIN)/python -m compileall -q src semnet
	@touch $@

# One stamp for each extra in pyproject.toml.
.venv/has-%: .venv/has-gatn
	@$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[$*]" >&2
	@touch $@
