"""An organisation's reduction plan: its target, its measures and how the years compare."""
