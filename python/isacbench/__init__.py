"""Compares estimators for integrated sensing and communication, your own Python functions among them.

    result = isacbench.run({"trials": 20, "estimators": ["omp", my_function]}, out="results/mine")

The work is done by a Java process, which starts with the first call and ends with Python.
"""

from ._commands import estimate, run
from ._errors import InvalidInputError, IsacbenchError, JavaNotFoundError
from ._frames import Frames, frames
from ._result import Result
from ._session import close

__all__ = [
    "Frames",
    "InvalidInputError",
    "IsacbenchError",
    "JavaNotFoundError",
    "Result",
    "close",
    "estimate",
    "frames",
    "run",
]


def __getattr__(name: str) -> str:
    if name != "__version__":
        raise AttributeError(f"module 'isacbench' has no attribute '{name}'")
    from ._product import version

    return version()
