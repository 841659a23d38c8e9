# make reproduce       lists the papers' experiments, and runs those that take minutes
# make reproduce-list  only lists them
# make reproduce-NAME  runs one; ARGS goes to its script, tools/experiments/reproduce-NAME.sh

EXPERIMENTS := $(patsubst tools/experiments/reproduce-%.sh,%,$(sort $(wildcard tools/experiments/reproduce-*.sh)))

.PHONY: reproduce reproduce-list $(EXPERIMENTS:%=reproduce-%)
reproduce-list:
	@sh tools/experiments/experiments.sh list $(EXPERIMENTS)

reproduce: reproduce-list
	@$(NEED) install build
	@$(MAKE) $(JOBS) all
	+@sh tools/experiments/experiments.sh run $(EXPERIMENTS)

$(EXPERIMENTS:%=reproduce-%): reproduce-%:
	@$(NEED) install build
	@$(MAKE) $(JOBS) all
	+@sh tools/experiments/reproduce-$*.sh $(ARGS)

# The program behind reproduce-count.sh.
$(BUILD)/tools/experiments/count_figures: %: %.o $(BUILD)/libflipsmith.a
	@$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
