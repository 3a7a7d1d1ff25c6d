PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# ARGS goes to the command: make run ARGS="--port 9000", make test ARGS="-k search"
ARGS ?=
# The demo keeps to this folder, whatever real site the environment points at.
DEMO ?= $(CURDIR)/.demo
# With bytecode files, each worker need not compile the source and the tests again.
PYTEST = PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -q -n auto --maxprocesses 8 --dist worksteal
CORE := accounts values storage ledger lens background moderation audit

.PHONY: run test quick lint bench

run: $(VENV)/.installed-run
	@DATABASE_URL= REDIS_URL= CLAIMBOOK_DATA="$(DEMO)" $(BIN)/claimbook serve --demo $(ARGS)

test: $(VENV)/.installed-test
	@$(PYTEST) $(ARGS)

# The core packages, without real processes or the long comparisons with a reference model.
quick: $(VENV)/.installed-test
	@$(PYTEST) $(CORE:%=tests/%) -m 'not processes and not browser' \
		--ignore-glob '*reference_model.py' $(ARGS)

lint: $(VENV)/.installed-test $(VENV)/.installed-lint
	@$(BIN)/ruff check --quiet
	@$(BIN)/ruff format --check --quiet
	@$(BIN)/djlint templates --check
	@$(BIN)/lint-imports --no-logo
	@$(BIN)/mypy
	@$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

bench: $(VENV)/.installed-test
	@$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Claimbook needs Python 3.11 or later. Try: make PYTHON=python3.11")'
	@$(PYTHON) -m venv $(VENV)

# "run" needs no extra; the other stamps are named after theirs.
$(VENV)/.installed-%: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Installing into $(VENV) ..."
	@$(BIN)/pip install -qq --disable-pip-version-check --constraint constraints.txt \
		--editable '.$(if $(filter run,$*),,[$*])'
	@touch $@
