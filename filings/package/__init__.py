"""The PDF package: what goes in it, and the background job that builds it."""
