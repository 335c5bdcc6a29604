"""Hashes a function with all that it refers to, so that a run is resumed only with the same one.

In doubt the hash differs: that costs time, where an equal one would show another function's figures.
"""

from __future__ import annotations

import copyreg
import dis
import hashlib
import importlib.util
import io
import logging
import os
import sys
import sysconfig
import threading
import types
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path, PurePath
from typing import Any

import numpy as np

from ._wire import as_array

MOST_OBJECTS = 3_000_000
MOST_NAMES = 2000
LARGEST_HASHED_FILE = 1 << 28
OUTPUT_SUFFIXES = {"", ".log", ".out", ".jsonl"}
DYNAMIC_LOOKUPS = {"eval", "exec", "globals"}
BOOKKEEPING = {
    "__annotations__", "__builtins__", "__cached__", "__dict__", "__doc__", "__file__", "__firstlineno__",
    "__loader__", "__path__", "__slotnames__", "__spec__", "__warningregistry__", "__weakref__", "_abc_impl",
}
PLAIN = (type(None), bool, int, float, complex, range, type(...), type(NotImplemented))
INERT = (logging.Logger, type(threading.Lock()), type(threading.RLock()))
DESCRIPTORS = (
    types.GetSetDescriptorType, types.MemberDescriptorType, types.MethodDescriptorType, types.WrapperDescriptorType
)
LIBRARY_FOLDERS = (os.path.join(sysconfig.get_path("stdlib"), ""), os.path.join(os.path.dirname(__file__), ""))
HEAP_TYPE = 1 << 9

# What a function did to its own state in a run, such as filling a cache, is no edit.
_before_its_runs: dict[tuple[str, str], str] = {}


class Fingerprint:
    """`text` is the hash. `opaque` names what could not be looked into, which makes the hash unlike any other."""

    def __init__(self, *roots: Any) -> None:
        self._roots = roots
        walk = Walk(roots)
        self._outside = walk.outside()
        self.opaque = walk.opaque
        fresh = hashlib.sha256((walk.inside() + self._outside).encode()).hexdigest()[:16]
        self.text = _before_its_runs.get((walk.inside(), self._outside), fresh)

    def note_own_changes(self) -> None:
        if not self.opaque:
            _before_its_runs[Walk(self._roots).inside(), self._outside] = self.text


class Walk:
    def __init__(self, roots: Iterable[Any]) -> None:
        self.opaque = ""
        self._hash = hashlib.sha256()
        self._names: set[str] = set()
        self._folders = {""}
        # An object is kept with its number, or a later one could get its id.
        seen: dict[int, tuple[int, Any]] = {}
        pending = list(roots)
        for _ in range(MOST_OBJECTS):
            if not pending or self.opaque:
                return
            item = pending.pop()
            if id(item) in seen:
                self._add("again", seen[id(item)][0])
                continue
            if type(item) not in (*PLAIN, str, bytes, tuple, frozenset):
                seen[id(item)] = len(seen), item
            try:
                parts = list(self._parts(item))
            except Exception:
                self.opaque = f"a {type(item).__name__}"
            else:
                self._add(type(item).__name__, len(parts))
                pending += parts
        self.opaque = f"more than {MOST_OBJECTS} objects"

    def inside(self) -> str:
        return uuid.uuid4().hex if self.opaque else self._hash.hexdigest()

    def outside(self) -> str:
        """Hashes the files and the environment variables that its texts name."""
        names = sorted(self._names)
        facts = [f"{name}={os.environ[name]}" for name in names if name in os.environ]
        files = [name for name in names if os.path.splitext(name)[1].lower() not in OUTPUT_SUFFIXES]
        folders = self._folders | {name for name in names[:MOST_NAMES] if os.path.isdir(name)}
        for name in files:
            paths = {os.path.realpath(os.path.join(folder, os.path.expanduser(name))) for folder in folders}
            facts += sorted(_content(Path(path)) + name for path in paths if os.path.isfile(path))
        return hashlib.sha256(repr(facts).encode()).hexdigest()

    def _add(self, *facts: Any) -> None:
        self._hash.update(ascii(facts).encode())

    def _parts(self, item: Any) -> Iterable[Any]:
        """Adds what is the item's own, and returns what it refers to."""
        kind = type(item)
        if kind in PLAIN or kind is bytes:
            self._add(item)
        elif kind is str or isinstance(item, PurePath):
            self._add(str(item))
            if 0 < len(str(item)) < 1024 and str(item).isprintable():
                self._names.add(str(item))
        elif kind in (list, tuple):
            return list(item)
        elif kind in (dict, types.MappingProxyType):
            return list(item.items())
        elif kind in (set, frozenset):
            return sorted(item, key=repr)
        elif kind in (np.ndarray, np.memmap) and not item.dtype.hasobject:
            self._add(item.dtype, item.shape)
            self._hash.update(np.ascontiguousarray(item).reshape(-1).view(np.uint8).data)
        elif "torch" in sys.modules and isinstance(item, sys.modules["torch"].Tensor):
            return str(item.dtype), as_array(item)
        elif isinstance(item, io.IOBase) and hasattr(item, "name"):
            return [item.name] if item.readable() else []
        elif not isinstance(item, INERT):
            return self._code_parts(item)
        return []

    def _code_parts(self, item: Any) -> Iterable[Any]:
        if isinstance(item, types.FunctionType):
            return self._function_parts(item)
        if isinstance(item, types.CodeType):
            self._add(item.co_code, item.co_names, item.co_varnames, item.co_flags, item.co_argcount)
            return [getattr(item, "co_exceptiontable", b""), *item.co_consts]
        if isinstance(item, types.ModuleType):
            return self._library_facts(item) if _is_library(item) else _members(item)
        if isinstance(item, type):
            self._add(item.__qualname__)
            if not item.__flags__ & HEAP_TYPE:
                return []
            module = sys.modules.get(item.__module__)
            # A class that a library or `exec` made for the user may claim a module that does not have it.
            if module and _is_library(module) and item.__qualname__.partition(".")[0] in vars(module):
                return self._library_facts(module)
            return [*item.__bases__, *_members(item)]
        if isinstance(item, (types.MethodType, staticmethod, classmethod)):
            return item.__func__, getattr(item, "__self__", None)
        if isinstance(item, property):
            return item.fget, item.fset
        if isinstance(item, (types.BuiltinFunctionType, *DESCRIPTORS)):
            self._add(item.__name__)
            return [getattr(item, "__self__", None)]
        return _state(item)

    def _function_parts(self, function: types.FunctionType) -> Iterator[Any]:
        code, names = function.__code__, function.__globals__
        yield from (code, function.__defaults__, function.__kwdefaults__, vars(function))
        for cell in function.__closure__ or ():
            with suppress(ValueError):
                yield cell.cell_contents
        module = sys.modules.get(names.get("__name__", ""))
        if module and vars(module) is names and _is_library(module):
            yield from self._library_facts(module)
            return
        self._folders.add(os.path.dirname(names.get("__file__") or ""))
        for steps in _instructions(code):
            for index, step in enumerate(steps):
                if step.opname in ("LOAD_GLOBAL", "LOAD_NAME") and step.argval not in BOOKKEEPING:
                    if step.argval in DYNAMIC_LOOKUPS:
                        self.opaque = f"{step.argval}()"
                    yield names.get(step.argval)
                elif step.opname == "IMPORT_NAME":
                    yield _imported(step.argval, names, steps[index - 1].argval, steps[index - 2].argval)
                elif step.opname == "LOAD_ATTR" and step.argval == "argv":
                    yield sys.argv

    def _library_facts(self, module: types.ModuleType) -> list[Any]:
        """Installing a library anew dates its files anew."""
        file = vars(module).get("__file__") or ""
        self._add(module.__name__, os.path.isfile(file) and os.stat(file).st_mtime_ns)
        return []


def _is_library(module: types.ModuleType) -> bool:
    file = vars(module).get("__file__")
    if module.__name__ == "__main__":
        return False
    if not file:
        package = sys.modules.get(module.__name__.partition(".")[0])
        if package is not None and package is not module:
            return _is_library(package)
        return module.__name__ in sys.builtin_module_names
    return not file.endswith((".py", ".ipynb")) or _in_library_folder(file)


def _in_library_folder(file: str) -> bool:
    return file.startswith(LIBRARY_FOLDERS) or bool({"site-packages", "dist-packages"} & set(Path(file).parts))


def _members(holder: Any) -> list[Any]:
    return [(name, value) for name, value in vars(holder).items() if name not in BOOKKEEPING]


def _instructions(code: types.CodeType) -> Iterator[list[dis.Instruction]]:
    yield [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)


def _imported(name: str, names: dict[str, Any], members: Any, level: int) -> Any:
    """Imports now what a function would import of the user's own modules."""
    if level == 0 and name.partition(".")[0] not in sys.modules:
        spec = importlib.util.find_spec(name.partition(".")[0])
        if spec is None:
            return None
        if spec.origin and (not spec.has_location or _in_library_folder(spec.origin)):
            return None
    module = __import__(name, names, None, members, level)
    return None if _is_library(module) else module


def _state(item: Any) -> list[Any]:
    """Asks an object what `pickle` would store, and raises if it would refuse."""
    if isinstance(item, np.ufunc) and "vectorized" in item.__name__:
        raise TypeError("its Python function is out of reach")
    reducer: Any = copyreg.dispatch_table.get(type(item))
    state = reducer(item) if reducer else item.__reduce_ex__(4)
    # A decorator's object, such as lru_cache's, is stored by name alone.
    wrapped = getattr(item, "__dict__", {}).get("__wrapped__")
    if isinstance(state, str):
        return [type(item), state, wrapped]
    return [type(item), wrapped, *(list(part) if isinstance(part, Iterator) else part for part in state)]


def _content(file: Path) -> str:
    status = file.stat()
    if status.st_size > LARGEST_HASHED_FILE or not os.access(file, os.R_OK):
        return f"{status.st_size} {status.st_mtime_ns}"
    return hashlib.sha256(file.read_bytes()).hexdigest()
