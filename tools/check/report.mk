# The report's style sheet is built in.
BUILTIN += src/report/report.css
$(BUILD)/builtin.c: src/report/report.css

# make check-report     opens reports in Chromium; SHOTS=DIR keeps pictures of them
.PHONY: check-report
check-report: $(BUILD)/flipsmith
	@python3 tools/check/report_in_browser.py $< $(if $(SHOTS),--shots '$(SHOTS)')
