"""The study of a whole station: its antennas together, and the places that it names."""
