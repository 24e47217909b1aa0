"""Text from a PDF or a printout, made ready for applications and notices to be found in it."""
