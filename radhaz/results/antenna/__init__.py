"""The study of one antenna's file: its checks, its calculation and its showing."""
