"""The import of an earlier exhibit: lines, then statements, then a draft for each antenna."""
