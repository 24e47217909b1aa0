"""Lists of stations, of satellites, and of antennas and emissions."""
