"""Work that was accepted and is not finished."""
