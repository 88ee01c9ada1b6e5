"""Modules, names, classes, declared types and qualifiers, and stub look-up."""
