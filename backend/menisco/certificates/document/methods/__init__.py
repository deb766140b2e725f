"""One module for each family of methods, found by `presentation.presentations`."""
