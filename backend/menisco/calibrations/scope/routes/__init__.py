"""The routes of the scope, and the one that holds a standard's new certificate against it."""
