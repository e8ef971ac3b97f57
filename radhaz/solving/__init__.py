"""The answers of `radhaz solve`: how far each input can go, and where the fence can stand."""
