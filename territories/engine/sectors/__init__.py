"""One module for each of the method's sectors. A source returns tonnes of each gas."""
