from .inputs import bad, good
