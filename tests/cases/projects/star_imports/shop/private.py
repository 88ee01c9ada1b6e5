from .inputs import bad

_hidden = overridden = late = bad
