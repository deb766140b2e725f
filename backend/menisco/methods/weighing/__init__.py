"""What the methods that weigh have in common."""
