"""Bodies stay encoded until they are analysed, which keeps loading quick and memory small."""

from msgspec import msgpack

from qualpy.ir.code import Graph

_ENCODER = msgpack.Encoder()
_DECODER = msgpack.Decoder(Graph)


def encode_graph(graph: Graph) -> bytes:
    return _ENCODER.encode(graph)


def decode_graph(body: bytes) -> Graph:
    return _DECODER.decode(body)
