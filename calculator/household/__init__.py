"""A household's footprint, in a few plain steps. It is described in docs/household.md."""
