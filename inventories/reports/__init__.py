"""An inventory's results, its PDF and workbook, and closing and reopening it."""
