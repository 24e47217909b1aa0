"""The guided forms: a table of steps, and the pages made from it."""
