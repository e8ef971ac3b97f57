"""The reading of an exhibit's lines as statements, each of one quantity."""
