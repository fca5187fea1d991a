"""Organisations’ yearly inventories."""
