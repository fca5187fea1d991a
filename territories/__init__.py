"""The footprint of a territory, by Andalusia's municipal method."""
