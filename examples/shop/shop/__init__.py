"""A small Flask shop with two faults for qualpy to find. It has no annotations."""
