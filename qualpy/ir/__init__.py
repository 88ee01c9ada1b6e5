"""A small closed set of operations in control-flow graphs. Plain data, so that it can be cached."""
