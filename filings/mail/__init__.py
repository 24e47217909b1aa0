"""Email, kept in the database until the mail server has taken it."""
