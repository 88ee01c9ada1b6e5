"""Why a file could not be lowered."""


class SourceError(Exception):
    """A file that Python would reject, or that is past one of the limits. It becomes a `syntax` finding."""

    def __init__(self, message: str, line: int = 1, column: int = 1) -> None:
        super().__init__(message, line, column)
        self.message = message
        self.line = line
        self.column = column
