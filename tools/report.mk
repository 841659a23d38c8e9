# The report's style sheet is built in.
BUILTIN += src/output/report.css
$(BUILD)/builtin.c: src/output/report.css
