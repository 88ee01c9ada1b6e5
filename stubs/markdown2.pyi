from typing import Literal, overload

from _web import Escaped

@overload
def markdown(text, *, safe_mode: Literal[True, "escape", "replace"], extras=...) -> Escaped: ...
@overload
def markdown(text, *args, **kwargs) -> str: ...
