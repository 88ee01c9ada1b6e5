"""Files' IR and positions, by content: from memory, else from the cache, else from the front end."""

from collections.abc import Callable, Mapping

import msgspec

from qualpy.driver.cache import Cache, entry_name
from qualpy.driver.disk import Content
from qualpy.driver.pool import Pool
from qualpy.driver.stats import Stats
from qualpy.driver.tasks import Failure, Kind, Product, Task, describe_crash

_DECODER = msgspec.msgpack.Decoder(Product)


class Products:
    def __init__(self, cache: Cache, jobs: int | None) -> None:
        self._cache = cache
        self._pool = Pool(jobs)
        self.partner = self._pool.partner
        self._earlier: dict[str, Product] = {}
        # By their names in the cache.
        self.in_use: dict[str, Product] = {}
        self._stats = Stats()
        self._unsaved: set[bytes] = set()

    def start_run(self, stats: Stats, unsaved: set[bytes]) -> None:
        """Forgets what the last run had no use for. Content with an `unsaved` digest isn't written out."""
        self._earlier = {name: product for name, product in self.in_use.items() if _is_lasting(product)}
        self.in_use = {}
        self._stats = stats
        self._unsaved = unsaved

    def close(self) -> None:
        self._pool.close()

    def get(
        self, wanted: Mapping[str, tuple[Kind, Content]], progress: Callable[[int, int], None] | None = None
    ) -> dict[str, Product]:
        """The product for each path. Call this on a big stack."""
        names = {path: entry_name(kind, content.digest) for path, (kind, content) in wanted.items()}
        missing = list(
            {names[path]: each for path, each in wanted.items() if not self._recall(names[path])}.items()
        )
        tasks = [Task(kind, content.data) for _, (kind, content) in missing]
        for done, (index, encoded) in enumerate(self._pool.run(tasks), 1):
            name, (kind, content) = missing[index]
            self.in_use[name] = product = _decode(encoded)
            if _is_lasting(product) and content.digest not in self._unsaved:
                self._cache.write(name, encoded)
            self._stats.counts["files located" if kind == "locate" else "files lowered"] += 1
            if progress:
                progress(done, len(tasks))
        return {path: self.in_use[name] for path, name in names.items()}

    def _recall(self, name: str) -> bool:
        product = self.in_use.get(name) or self._earlier.get(name) or self._cache.load(name, Product)
        if product is not None:
            self.in_use[name] = product
        return product is not None


def _decode(encoded: bytes) -> Product:
    try:
        return _DECODER.decode(encoded)
    except (ValueError, RecursionError, msgspec.DecodeError) as error:
        return Product(
            failure=Failure("internal", f"qualpy failed to read this file: {describe_crash(error)}")
        )


def _is_lasting(product: Product) -> bool:
    return product.failure is None or product.failure.code == "syntax"
