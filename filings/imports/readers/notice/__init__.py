"""The FCC's public notices."""
