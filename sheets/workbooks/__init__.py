"""Reads XLSX, XLS and ODS in a separate process.

The parser is native code that lays each sheet out as a full grid. A damaged file, or one stray
cell far from the table, can make it ask for gigabytes and abort, which no `except` can catch.
"""
