"""The finishing of pandoc's DOCX files, and their joining into a package."""
