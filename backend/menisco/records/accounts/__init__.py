"""Accounts, credentials, roles and what each may do."""
