# make check-layers   checks which folder includes which, cycles of includes, and crowded folders
# make check-math     checks that the source calls only the exactly rounded functions of libm
# make check-python   runs ruff and mypy on the Python in tools/; may install ruff under build/
# make format-python  formats it with ruff

PYTHON_SOURCES = $(shell find tools -name '*.py')
RUFF = sh tools/check/ruff.sh $(BUILD)/ruff

.PHONY: check-layers check-math check-python format-python
check-layers:
	@python3 -B -m unittest discover --quiet --start-directory tools/check
	@python3 -B tools/check/layers.py

check-math: $(BUILD)/libflipsmith.a
	@CC="$(CC)" tools/check/exact-math $<

check-python:
	@$(RUFF) check --quiet $(PYTHON_SOURCES)
	@$(RUFF) format --quiet --diff $(PYTHON_SOURCES)
	@mypy --strict --no-error-summary --cache-dir $(BUILD)/mypy $(PYTHON_SOURCES)

format-python:
	@$(RUFF) check --quiet --select I --fix $(PYTHON_SOURCES)
	@$(RUFF) format --quiet $(PYTHON_SOURCES)
