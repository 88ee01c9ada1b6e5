"""What each of Python's constructs does to the store."""
