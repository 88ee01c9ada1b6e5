from .inputs import bad

__all__ = ["first"]
__all__ += ["second"]

first = second = unlisted = bad
