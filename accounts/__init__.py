"""Users, organisations and who belongs to which."""
