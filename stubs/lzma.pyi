from _compressed import CompressedFile
from _compressed import compress as compress
from _compressed import decompress as decompress
from _compressed import open as open

class LZMAFile(CompressedFile): ...
