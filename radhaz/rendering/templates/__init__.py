"""The rendering of templates, with their filters and the checks of users' own."""
