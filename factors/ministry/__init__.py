"""Reads the Spanish ministry's (MITECO) carbon footprint calculator, a workbook issued yearly.

Its rows and columns move from one issue to the next, so every table is found by its headings.
"""
