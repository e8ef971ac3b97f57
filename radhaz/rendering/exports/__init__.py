"""The results as data for other programs: the inventory, Schedule B and KML."""
