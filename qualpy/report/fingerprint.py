"""A digest of a finding's code that stays the same when the code is moved or reformatted.

Baseline files store it, so any change here needs a new version of their format.
"""

import hashlib
import re
import unicodedata

_TOKEN = re.compile(
    r"""
      \#[^\n]*
    | (?:[rbuft]{1,2})?(?P<quote>'''|\"\"\"|'|")(?P<text>(?:\\.|[^\\])*?)(?P=quote)
    | (?P<word>\w+)
    """,
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)


def fingerprint(code: str) -> str:
    """Only letters and digits count: formatters change spaces, quotes, commas, brackets and comments."""
    tokens = _TOKEN.finditer(unicodedata.normalize("NFKC", code))
    words = "".join(token["word"] or token["text"] or "" for token in tokens)
    essence = "".join(filter(str.isalnum, words)).lower()
    return hashlib.sha256(essence.encode()).hexdigest()[:16]
