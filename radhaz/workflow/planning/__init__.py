"""The planning of a build: which files should exist, what each is made from, and which are out of date."""
