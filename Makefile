# Every target sets up .venv first if it has to. PYTHON is any Python from 3.11 on.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

.PHONY: setup lab test quick lint notebooks demo book site sweep bench mutants installs

setup: $(READY)

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "huffkit needs Python 3.11 or newer: try make PYTHON=python3.13")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -c constraints.txt -e ".[site,dev]"
	touch $@

lab: $(READY)
	$(BIN)/huffkit lab $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

test: lint
	$(BIN)/pytest -n 2 --dist loadgroup

quick: lint
	$(BIN)/pytest -n 2 -m "not slow"

notebooks: $(READY)
	$(BIN)/huffkit-ta build

demo: $(READY)
	rm -rf build/demo
	$(BIN)/huffkit-ta demo build/demo

book: $(READY)
	$(BIN)/huffkit-ta book build/book

site: $(READY)
	$(BIN)/huffkit-ta site build/site $(ARGS)

sweep: $(READY)
	$(BIN)/pytest tests/sweeps $(ARGS)

bench: $(READY)
	$(BIN)/python -m benchmarks $(ARGS)

mutants: $(READY)
	$(BIN)/python -m tools.mutants $(ARGS)

installs: $(READY)
	$(BIN)/python -m tools.installs $(or $(ARGS),$(PYTHON))
