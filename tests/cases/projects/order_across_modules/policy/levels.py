from typing import Annotated

import policy


class Public(policy.Secret, sign="neg"): ...


Key = Annotated[str, policy.Secret]
Line = Annotated[str, Public]
