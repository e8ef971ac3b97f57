"""The import of spreadsheets and earlier exhibits as station files."""
