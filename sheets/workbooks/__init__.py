"""Reads XLSX, XLS and ODS in a separate process.

The parser is native code that lays each sheet out as a full grid. A damaged file, or one stray
cell in a far corner, makes it abort, and no `except` in the web process could catch that.
"""
