"""One form for each step of an import."""
