PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
PEER = .venv-peer
PYTEST = $(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist worksteal

.PHONY: demo quick test whole-pumps lint sweep duties housings own-bodies quiet shops milling identifying reducers benchmark pictures

demo: $(VENV)/.runtime
	$(BIN)/gearpump build oil-pump -o out

quick: $(VENV)/.development
	$(PYTEST) $$(cat tests/quick.txt)

test: $(VENV)/.development
	$(PYTEST)

whole-pumps: $(VENV)/.development
	OPENBLAS_NUM_THREADS=1 $(PYTEST) benchmarks/whole_pumps

lint: $(VENV)/.development
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

sweep: $(VENV)/.runtime
	$(BIN)/python benchmarks/sweep.py

duties: $(VENV)/.runtime
	$(BIN)/python benchmarks/duties.py

housings: $(VENV)/.runtime
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/housings.py

own-bodies: $(VENV)/.runtime
	$(BIN)/python benchmarks/own_bodies.py

quiet: $(VENV)/.runtime
	OPENBLAS_NUM_THREADS=1 $(BIN)/python benchmarks/quiet.py

shops: $(VENV)/.runtime
	$(BIN)/python benchmarks/shops/run.py
	$(BIN)/python benchmarks/small_mill.py

milling: $(VENV)/.development
	$(BIN)/python benchmarks/milling.py

identifying: $(VENV)/.runtime
	$(BIN)/python benchmarks/identifying.py

reducers: $(VENV)/.runtime
	$(BIN)/python benchmarks/reducers.py

benchmark: $(VENV)/.runtime $(PEER)/.installed
	$(BIN)/python benchmarks/run.py --peer-python $(PEER)/bin/python

pictures: $(VENV)/.runtime
	$(BIN)/python docs/draw_pictures.py

$(VENV)/.runtime: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install -q -e .
	touch $@

# EXTRAS=,editor adds CQ-editor, for the test that renders in it.
$(VENV)/.development: $(VENV)/.runtime
	$(BIN)/python -m pip install -q -e ".[test,lint$(EXTRAS)]"
	touch $@

# The peer and build123d need another version of OCP, so they have an environment of their own.
$(PEER)/.installed:
	$(PYTHON) -m venv $(PEER)
	$(PEER)/bin/python -m pip install -q py-gearworks
	touch $@
