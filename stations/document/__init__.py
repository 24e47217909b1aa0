"""The frozen, typed description of a station, and how its values are read and shown."""
