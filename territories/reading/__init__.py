"""Reads statistics in the plain form, or as INE and IECA export them. See docs/territories.md."""
