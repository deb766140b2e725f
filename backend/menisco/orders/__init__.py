"""Work orders: what a customer sent, from the door and back."""
