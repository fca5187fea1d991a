"""An inventory’s lines as a list: finding them, changing many at once, and their evidence."""
