"""The readers of CSV, XLSX, XLS and ODS files, each of which gives the same grid of cells."""
