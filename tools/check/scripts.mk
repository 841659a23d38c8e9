# make check-layers   checks which folder includes which, cycles of includes, and crowded folders
# make check-math     checks that the source calls only the exactly rounded functions of libm
# make check-python   runs ruff and mypy on all Python; may install ruff under build/
# make test-python    runs pytest on the Python package, as its wheel holds it
# make format-python  formats it with ruff

PYTHON_SOURCES = $(shell find src tests tools -name '*.py')
RUFF = sh tools/check/ruff.sh $(BUILD)/ruff

.PHONY: check-layers check-math check-python test-python format-python
check-layers:
	@python3 -B -m unittest discover --quiet --start-directory tools/check
	@python3 -B tools/check/layers.py

check-math: $(BUILD)/libflipsmith.a
	@CC="$(CC)" tools/check/exact-math $<

check-python:
	@$(NEED) install test-python
	@$(RUFF) check --quiet $(PYTHON_SOURCES)
	@$(RUFF) format --quiet --diff $(PYTHON_SOURCES)
	@mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $(PYTHON_SOURCES)

test-python:
	@$(NEED) install build python test-python
	@$(MAKE) $(JOBS) all
	@rm -rf $(BUILD)/python
	@python3 -m zipfile --extract "$$($(MAKE) -s wheel)" $(BUILD)/python
	@FLIPSMITH=$(abspath $(BUILD)/flipsmith) PYTHONPATH=$(abspath $(BUILD)/python) PYTHONDONTWRITEBYTECODE=1 \
	  pytest -q -p no:cacheprovider -W error tests/api/python $(PYTEST)

format-python:
	@$(RUFF) check --quiet --select I --fix $(PYTHON_SOURCES)
	@$(RUFF) format --quiet $(PYTHON_SOURCES)
