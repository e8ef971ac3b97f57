"""The import of a spreadsheet: a grid, then rows of keys, then a file for each."""
