"""What an edition must be like for the engines to work with it."""
