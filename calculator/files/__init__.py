"""Reads activity files. The format is in docs/activity-file.md."""
