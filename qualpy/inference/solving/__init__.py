"""The constraints that leave functions, joined and solved for the whole program."""
