"""The routes for signing in, and for managing accounts and API tokens."""
