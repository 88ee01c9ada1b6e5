"""Orders, constraints, their solutions, and states in stores. Knows nothing of Python."""
