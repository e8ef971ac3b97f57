"""The decisions of an exhibit's import: which statement gives each key of each antenna."""
