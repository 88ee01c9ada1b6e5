from .bad import bad, good
