"""The flake8 plugin."""

from .checker import Checker

__all__ = ["Checker"]
