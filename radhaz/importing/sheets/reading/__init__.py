"""The reading of a grid: its header, what each column means, and each row as antenna keys."""
