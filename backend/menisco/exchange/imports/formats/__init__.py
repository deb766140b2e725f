"""File formats. Each turns bytes into `Sheet`s and knows nothing of what the cells mean."""
