"""The routes of orders, and of their items."""
