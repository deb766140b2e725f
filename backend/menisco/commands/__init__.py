"""One module for each `menisco` command. Heavy imports go inside the function."""
