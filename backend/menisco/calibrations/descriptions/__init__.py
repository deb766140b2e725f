"""What the API tells the browser about each method, so that the browser names none."""
