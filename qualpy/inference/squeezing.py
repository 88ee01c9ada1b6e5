"""Encoded results repeat the same paths and messages, and a run keeps thousands of them."""

import zlib

_WORTH_COMPRESSING = 1500


def squeezed(data: bytes) -> bytes:
    """Compressed if that is worth it. zlib's output never starts with a zero."""
    if len(data) <= _WORTH_COMPRESSING:
        return b"\0" + data
    # Setting up zlib's usual tables costs more than compressing this much.
    compressor = zlib.compressobj(1, zlib.DEFLATED, 13, 5)
    return compressor.compress(data) + compressor.flush()


def unsqueezed(data: bytes) -> bytes:
    return data[1:] if data[0] == 0 else zlib.decompress(data)
