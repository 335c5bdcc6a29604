"""`run` and `estimate`."""

from __future__ import annotations

import json
import operator
import os
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from ._calls import Calls
from ._errors import InvalidInputError
from ._experiment import Callables, Experiment, FilePath, Folders, absolute, as_json, folders, listed, source
from ._result import Result
from ._session import in_python_terms
from ._wire import Arrays, Message, as_arrays

MOST_THREADS = 4096


def run(
    experiment: Experiment,
    out: FilePath | None = None,
    *,
    threads: int | None = None,
    keep_going: bool = False,
    recompute: bool = False,
    retry_failed: bool = False,
    plugins: Folders = (),
) -> Result:
    """Compares estimators, as `isacbench run` does. The same call again resumes.

    An estimator may be any callable, `my_function(frame, options)`, that returns a dict of arrays. It runs in the
    calling thread. If it has changed since the last run in `out`, its results are set aside and computed again.
    A metric may be a callable too: `my_metric(estimate, truth)`, which returns a number.

    Args:
        experiment: A dict with the keys of an experiment file, or such a file's path.
        out: The run's folder; by default `results/NAME`.
        threads: The frames worked on at once; by default one for each core. Functions get one at a time.
        keep_going: Count a function's exception or malformed result as a failed trial, and do not raise it.
        recompute: Set aside the results that any other change has outdated, and redo them.
        retry_failed: Set aside the failed trials, and redo them.
        plugins: Folders with further plugin jars.

    Raises:
        InvalidInputError: The experiment or a function's result has a mistake, or `out` has outdated results.
    """
    callables = Callables(resumable=True)
    if isinstance(experiment, Mapping):
        entries = {"estimators": callables.estimator, "metrics": callables.metric}
        experiment = {
            key: [entries[key](entry) for entry in listed(value)] if key in entries and value is not None else value
            for key, value in experiment.items()
        }
    fields = {
        "kind": "run",
        **source(experiment),
        "out": absolute(out),
        "functions": list(callables.functions),
        "recompute": bool(recompute),
        "retry_failed": bool(retry_failed),
        "terminal": "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty()),
    }
    if threads is not None:
        if not 1 <= threads <= MOST_THREADS:
            raise InvalidInputError(f"threads must be from 1 to {MOST_THREADS}, not {threads}")
        fields["threads"] = operator.index(threads)
    try:
        reply = Calls(callables.functions, keep_going).request(Message(fields), folders(plugins)).fields
    finally:
        callables.note_own_changes()
    return Result(Path(reply["report"]), in_python_terms(reply["table"]), reply["failed"], json.loads(reply["legend"]))


def estimate(
    frame: Mapping[str, Any] | FilePath,
    estimator: str | Callable[..., Any] | Mapping[str, Any],
    *,
    model: FilePath | None = None,
    plugins: Folders = (),
    **settings: Any,
) -> Arrays:
    """Returns one frame's estimate, with the names of an estimate file. A coded frame is also decoded.

    Args:
        frame: A dict with the arrays of a frame file, or such a file's path.
        estimator: An id, a callable, or a dict as in an experiment's `estimators`.
        model: For a trained estimator, a file in the `models` folder of a run.
        plugins: Folders with further plugin jars.
        settings: The estimator's parameters.

    Raises:
        InvalidInputError: The frame or a setting has a mistake, or the estimator cannot take such a frame.
        IsacbenchError: The estimator failed.
    """
    callables = Callables(resumable=False)
    given = estimator if isinstance(estimator, Mapping) else {"id": estimator}
    entry = dict(callables.estimator({**given, **settings}))
    fields = {"kind": "estimate", "home": os.getcwd(), "id": str(entry.pop("id", "")), "model": absolute(model)}
    message = Message({**fields, "settings": [f"{key}={_setting(value)}" for key, value in entry.items()]})
    if isinstance(frame, Mapping):
        message.parts["frame"] = as_arrays(frame)
    elif isinstance(frame, (str, os.PathLike)):
        message.fields["file"] = absolute(frame)
    else:
        raise InvalidInputError(f"a frame is a dict of arrays or a file's path, not {type(frame).__name__}")
    return Calls(callables.functions, keep_going=False).request(message, folders(plugins)).parts["estimate"]


def _setting(value: Any) -> str:
    return os.fspath(value) if isinstance(value, (str, os.PathLike)) else as_json(value)
