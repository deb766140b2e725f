"""A forgotten password, reset through a link sent by mail."""
