"""Reads and writes people's numbers, dates and spreadsheets. Knows nothing of carbon."""
