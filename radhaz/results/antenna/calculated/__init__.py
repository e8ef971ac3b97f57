"""What is calculated of one antenna, before any condition is judged."""
