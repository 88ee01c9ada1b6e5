"""IR to constraints: calls, the heap, effects and summaries."""
