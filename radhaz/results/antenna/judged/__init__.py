"""The judging of one antenna: its conditions, what meets them, and its signs."""
