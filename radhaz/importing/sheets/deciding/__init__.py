"""The decisions of a sheet's import: which file each row is for, and what that file should then hold."""
