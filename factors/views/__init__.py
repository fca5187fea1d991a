"""The public factor browser. It shows published revisions only."""
