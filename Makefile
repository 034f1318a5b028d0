PYTHON := .venv/bin/python
# The checkout may have any name; this link makes it the package `crownwise`.
PLUGINS := $(CURDIR)/build/plugins
RUN := PYTHONPATH="$(PLUGINS)" $(PYTHON)
DEMO := $(CURDIR)/build/demo

.PHONY: setup demo test test-newer test-windows lint style analysis pytest package translations docs pictures accuracy campaign bench train weights

setup:
	@scripts/setup

demo: setup
ifndef INPUT
	scripts/qgis-process run crownwise:sampledata -- OUTPUT="$(DEMO)" SCAN=false
endif
	scripts/qgis-process run crownwise:maptrees -- \
		$(if $(filter %.tif %.tiff %.TIF %.vrt %.asc,$(INPUT)),CHM,INPUT)="$(or $(INPUT),$(DEMO)/forest.laz)" \
		TOPS="$(DEMO)/tops.gpkg" CROWNS="$(DEMO)/crowns.gpkg" \
		OUTPUT_CHM="$(DEMO)/chm.tif" REPORT="$(DEMO)/report.html"
	@echo "The results are in $(DEMO). Open report.html, or drag the other files into QGIS."

lint: style analysis

style: setup
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .

analysis: setup
	$(PYTHON) -m bandit -q -r __init__.py plugin.py algorithms core
	MYPYPATH="$(PLUGINS)" $(PYTHON) -m mypy -m crownwise.plugin -p crownwise.algorithms \
		-p crownwise.core -p crownwise.scripts -p crownwise.benchmarks -p crownwise.training

# Each process takes neighbouring tests, which share their fixtures, and helps the other at the end.
PYTEST := $(PYTHON) -m pytest -n 2 --dist worksteal -q
# Memory that glibc hands back between two arrays has to be faulted in again, which is slow.
pytest: export GLIBC_TUNABLES = glibc.malloc.mmap_threshold=33554432:glibc.malloc.trim_threshold=536870912
pytest: setup
	$(PYTEST) $(TESTS)

# Bandit and mypy use one core, so they run beside the tests.
test: style
	$(MAKE) --no-print-directory --jobs 2 --old-file setup analysis pytest

# The same tests on newer QGIS with numpy 2. Needs root, and 4 GB each outside the checkout.
NEWER := 3.40 3.44
test-newer:
	for version in $(NEWER); do \
		scripts/newer-qgis $$version sh -c 'make setup && $(PYTEST) $(TESTS)' || exit; \
	done

# The tests of core in Windows Python under Wine, with each major version of numpy, side by side.
NUMPY := 1 2
test-windows: setup
	$(MAKE) --no-print-directory --jobs 2 --keep-going $(NUMPY:%=test-windows-%)
test-windows-%:
	scripts/windows-python $* -m pytest -q -rf --tb=short -p no:cacheprovider --timeout 900 $(TESTS)

package: setup
	$(PYTHON) scripts/package.py

# Adds new texts to i18n/*.ts, lists those without a translation, and compiles the rest.
translations: setup
	$(PYTHON) scripts/translations.py
	@scripts/setup

# The fixed hash seed keeps Qt from shuffling the attributes in the model files.
docs: setup
	LC_ALL=C.UTF-8 QT_HASH_SEED=0 $(RUN) scripts/reference.py

pictures: setup
	$(RUN) scripts/screenshot.py
	$(RUN) scripts/methods_picture.py

accuracy: setup
	$(RUN) benchmarks/accuracy.py

campaign: setup
	$(RUN) -m crownwise.benchmarks.stand_accuracy
	$(RUN) -m crownwise.benchmarks.plan_accuracy

bench: setup
	$(RUN) benchmarks/bench.py $(ONLY)

# PyTorch gets a Python of its own, so that neither the tests nor the plugin can come to need it.
TRAINER := build/trainer/bin/python
build/trainer/installed: training/requirements.txt
	/usr/bin/python3 -m venv --system-site-packages build/trainer
	$(TRAINER) -m pip install --quiet -r training/requirements.txt \
		"numpy==$$($(PYTHON) -c 'import numpy; print(numpy.__version__)')"
	mkdir -p build/trainer/share && ln -sfn /usr/share/proj build/trainer/share/proj
	touch $@

train: setup build/trainer/installed
	PYTHONPATH="$(PLUGINS)" OMP_NUM_THREADS=1 $(TRAINER) -m crownwise.training.train $(ARGS)

# The models that ship.
weights: ARGS += --install
weights: train
