"""The link to Snakemake: the rules' input functions, what surrounds a run, and running it in this process."""
