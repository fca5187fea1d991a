"""From an uploaded file to lines: matching, preview, confirmation and undoing."""
