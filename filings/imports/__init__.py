"""Bringing in stations, satellites, antenna tables and earlier applications."""
