"""The life of a draft: copied, edited as a workbook, reviewed and published."""
