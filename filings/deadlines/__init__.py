"""Each person's work and what falls due: on the home page, in a calendar and by email."""
