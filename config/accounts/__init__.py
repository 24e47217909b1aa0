"""Signing in: throttling, authenticator apps, password resets and session expiry."""
