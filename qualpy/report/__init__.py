"""Findings, ignore comments, baselines and output formats."""
