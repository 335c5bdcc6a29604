"""What the package raises. An exception of your own function passes through as it is."""


class IsacbenchError(RuntimeError):
    """Something failed for which the command would end with status 1."""

    __module__ = "isacbench"


class InvalidInputError(IsacbenchError, ValueError):
    """An experiment, a frame or a function's result has a mistake."""

    __module__ = "isacbench"


class JavaNotFoundError(IsacbenchError):
    """There is no Java of version 17 or later."""

    __module__ = "isacbench"
