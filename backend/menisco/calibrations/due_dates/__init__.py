"""What falls due and when, and each instrument's results over the years."""
