"""The FCC's IBFS bulk dump."""
