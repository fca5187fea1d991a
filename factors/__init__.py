"""Editions of emission factors, and the admin in which officials publish them."""
