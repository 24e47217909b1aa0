"""The application as one frozen, typed document. Nothing here imports Django."""
