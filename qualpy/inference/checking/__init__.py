"""Declared types and states held against values, and the hooks of plugins."""
