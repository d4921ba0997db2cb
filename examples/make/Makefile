# Builds greet again only when a file that it reads has changed, included files too.
PLC ?= plc

greet: greet.pl
	$(PLC) $< -o $@ --dep-file $@.d

-include greet.d

.PHONY: clean
clean:
	rm -f greet greet.d
