"""Discount factors, one column for each scenario. Knows nothing of lives."""
