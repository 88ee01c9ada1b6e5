"""Summaries: making, choosing, applying, scheduling and keeping them."""
