"""The audit of an earlier exhibit: its filed values beside ours, with the probable cause of each disagreement."""
