from typing import Annotated

from qualpy.models import Reflects

class Url:
    host: Annotated[str | None, Reflects("self", "ssrf", "redirect")]
    hostname: Annotated[str | None, Reflects("self", "ssrf", "redirect")]
    netloc: Annotated[str | None, Reflects("self", "ssrf", "redirect")]

def parse_url(url) -> Annotated[Url, Reflects("url", "ssrf", "redirect")]: ...
