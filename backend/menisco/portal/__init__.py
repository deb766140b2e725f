"""What a customer sees and asks for, and links for customers with no account."""
