"""Pure functions from a file to parts of the document, with problems by row and column."""
