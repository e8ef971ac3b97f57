"""The reading of users' files as frozen values in SI units."""
