"""Measures qualpy beside mypy. Run `python -m benchmarks --help` in the checkout."""
