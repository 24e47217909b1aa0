"""Applications to the FCC, from first answer to PDF package."""
