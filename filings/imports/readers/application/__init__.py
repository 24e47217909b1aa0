"""An earlier Form 312, as it was printed."""
