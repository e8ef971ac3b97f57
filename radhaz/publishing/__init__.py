"""The conversion of Markdown to DOCX and PDF, and of rows to spreadsheets."""
