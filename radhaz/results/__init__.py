"""The calculation of results from station files, through the physics. Every verdict is decided here."""
