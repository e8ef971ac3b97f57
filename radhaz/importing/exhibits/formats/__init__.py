"""The readers of PDF, Word and text files, each of which gives the same lines of cells."""
