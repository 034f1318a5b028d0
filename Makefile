PYTHON := .venv/bin/python
# The checkout may have any name; this link makes it the package `crownwise`.
PLUGINS := $(CURDIR)/build/plugins
RUN := PYTHONPATH="$(PLUGINS)" $(PYTHON)
DEMO := $(CURDIR)/build/demo

.PHONY: setup demo test lint package accuracy bench

setup:
	@scripts/setup

demo: setup
ifndef INPUT
	scripts/qgis-process run crownwise:sampledata -- OUTPUT="$(DEMO)"
endif
	scripts/qgis-process run crownwise:maptrees -- \
		$(if $(filter %.tif %.tiff %.TIF %.vrt %.asc,$(INPUT)),CHM,INPUT)="$(or $(INPUT),$(DEMO)/forest.laz)" \
		TOPS="$(DEMO)/tops.gpkg" CROWNS="$(DEMO)/crowns.gpkg" \
		OUTPUT_CHM="$(DEMO)/chm.tif" REPORT="$(DEMO)/report.html"
	@echo "The results are in $(DEMO). Open report.html, or drag the other files into QGIS."

lint: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	MYPYPATH="$(PLUGINS)" $(PYTHON) -m mypy -m crownwise.plugin -p crownwise.algorithms \
		-p crownwise.core -p crownwise.scripts -p crownwise.benchmarks

test: lint
	$(PYTHON) -m pytest -n 2 -q

package:
	python3 scripts/package.py

accuracy: setup
	$(RUN) benchmarks/accuracy.py

bench: setup
	$(RUN) benchmarks/bench.py $(ONLY)
