"""The comparison of a station at two times, from which both `radhaz diff` and a modification are made."""
