"""Records of licensees, call signs and their facilities."""
