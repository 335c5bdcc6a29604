"""Turns what the user gave into a request's fields, and keeps the callables back."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._calls import Function
from ._errors import InvalidInputError
from ._fingerprint import Fingerprint
from ._session import say

FilePath = Union[str, "os.PathLike[str]"]
Experiment = Union[Mapping[str, Any], FilePath]
Folders = Union[FilePath, Iterable[FilePath]]

FUNCTION_ID = "python-function"
METRIC_ID = "python-metric"
# A function sees all that is known of a frame. Unless it claims a varying channel, the user is told of a constant one.
CAPABILITIES = ["any-geometry", "unknown-geometry", "no-priors", "no-carrier", "256qam", "uneven-symbols"]
TRAINING_FRAMES = 1000


class Callables:
    """The functions of one request, by label."""

    def __init__(self, resumable: bool) -> None:
        self.functions: dict[str, Function] = {}
        self._resumable = resumable
        self._fingerprints: list[Fingerprint] = []

    def estimator(self, given: Any) -> Any:
        """Returns an estimator's entry as Java takes it."""
        entry = _of_function(given)
        if not entry:
            return given
        function = Function(entry["id"], entry.pop("options", None) or {}, entry.pop("train", None))
        label = str(entry.get("label") or _name(function.call))
        if function.train is not None:
            entry.setdefault("training_frames", TRAINING_FRAMES)
            if "model" in function.options:
                raise InvalidInputError(f"{label}: the option 'model' is taken by the trained model; rename yours")
        if callable(function.train) != bool(entry.get("training_frames", 0)):
            raise InvalidInputError(f"{label}: training needs both a function as 'train' and training_frames above 0")
        known = {"id": FUNCTION_ID, "label": label, "function": label, "fingerprint": self._keep(label, function)}
        return {"capabilities": CAPABILITIES, **entry, **known}

    def metric(self, given: Any) -> Any:
        """Returns a metric's entry as Java takes it."""
        entry = _of_function(given)
        if not entry:
            return given
        function = Function(entry["id"], entry.pop("options", None) or {})
        name = entry.get("name") or _name(function.call)
        if name == "<lambda>":
            raise InvalidInputError("a metric needs a name, as in {'id': lambda estimate, truth: ..., 'name': 'mine'}")
        label = f"the metric {name}"
        return {**entry, "id": METRIC_ID, "name": name, "function": label, "fingerprint": self._keep(label, function)}

    def _keep(self, label: str, function: Function) -> str:
        if label in self.functions:
            raise InvalidInputError(
                f"two functions are called '{label}'; give each a label, as in {{'id': my_function, 'label': 'mine'}}"
            )
        self.functions[label] = function
        if not self._resumable:
            return ""
        fingerprint = Fingerprint(function.call, dict(function.options), function.train)
        if fingerprint.opaque:
            say(f"{label} uses {fingerprint.opaque}, which hides any change, so each run computes it anew.\n")
        self._fingerprints.append(fingerprint)
        return fingerprint.text

    def note_own_changes(self) -> None:
        for fingerprint in self._fingerprints:
            fingerprint.note_own_changes()


def _of_function(given: Any) -> dict[str, Any]:
    """Returns a copy of a callable's entry, and nothing for a plugin's."""
    entry = dict(given) if isinstance(given, Mapping) else {"id": given}
    if not callable(entry.get("id")):
        if any(map(callable, entry.values())):
            raise InvalidInputError("a function goes under 'id', as in {'id': my_function, 'options': {...}}")
        return {}
    if not isinstance(entry.get("options") or {}, Mapping):
        raise InvalidInputError(f"options must be a dict, not {type(entry['options']).__name__}")
    return entry


def _name(function: Any) -> str:
    if hasattr(function, "__name__"):
        return str(function.__name__)
    return _name(function.func) if hasattr(function, "func") else type(function).__name__


def listed(value: Any) -> list[Any]:
    """Takes a single value for a list of one, as an experiment file does."""
    single = isinstance(value, (str, os.PathLike, Mapping)) or callable(value) or not isinstance(value, Iterable)
    return [value] if single else list(value)


def source(experiment: Experiment) -> dict[str, Any]:
    """Paths start from the file's folder, or else from the current one."""
    if isinstance(experiment, Mapping):
        return {"home": os.getcwd(), "experiment": as_json(experiment)}
    if isinstance(experiment, (str, os.PathLike)):
        return {"home": os.getcwd(), "file": absolute(experiment)}
    raise InvalidInputError(f"an experiment is a dict or a file's path, not {type(experiment).__name__}")


def as_json(value: Any) -> str:
    return json.dumps(value, default=_plain)


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, Mapping):
        return dict(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, (set, frozenset)):
        return sorted(value)
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return list(value)
    raise InvalidInputError(f"an experiment holds numbers, texts, lists and dicts, but not {value!r}")


def absolute(path: FilePath | None) -> str:
    return "" if path is None else os.path.abspath(os.path.expanduser(path))


def folders(plugins: Folders) -> list[str]:
    found = [absolute(folder) for folder in listed(plugins)]
    for folder in found:
        if not os.path.isdir(folder):
            raise InvalidInputError(f"{folder} is no folder; plugins takes the folders that hold the jars")
    return found
