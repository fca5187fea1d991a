"""The calculation engine, its forms, its report and the public calculator."""
