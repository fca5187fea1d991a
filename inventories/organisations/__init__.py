"""An organisation’s team, sites and details, and the history of its changes."""
