"""Radio arithmetic and geometry. Nothing here imports Django."""
