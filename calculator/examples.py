def load_examples() -> None:
    """Adds the public examples that the database lacks."""
