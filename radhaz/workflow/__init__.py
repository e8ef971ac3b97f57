"""The build: its planning, its steps, and the link to Snakemake."""
