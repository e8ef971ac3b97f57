"""The rendering of results as Markdown, figures and tables."""
