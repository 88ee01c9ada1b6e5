"""The abstract store: values, the heap, path knowledge, and how paths meet."""
