"""Exporting and deleting all that a user has. It lives here because that spans every app."""
