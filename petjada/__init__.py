"""Settings, URLs, translations and the `petjada` command."""
