# make reproduce       lists the papers' experiments, and runs those that take minutes
# make reproduce-list  only lists them
# make reproduce-NAME  runs one; ARGS goes to its script, tools/reproduce-NAME.sh

EXPERIMENTS := $(patsubst tools/reproduce-%.sh,%,$(sort $(wildcard tools/reproduce-*.sh)))

.PHONY: reproduce reproduce-list $(EXPERIMENTS:%=reproduce-%)
reproduce-list:
	@sh tools/experiments.sh list $(EXPERIMENTS)

reproduce: reproduce-list
	@$(NEED) install build
	@$(MAKE) $(JOBS) all
	+@sh tools/experiments.sh run $(EXPERIMENTS)

$(EXPERIMENTS:%=reproduce-%): reproduce-%:
	@$(NEED) install build
	@$(MAKE) $(JOBS) all
	+@sh tools/reproduce-$*.sh $(ARGS)
