"""Serves a Python function to isacbench's `external` estimator, by protocol 1 of docs/reference/external.md.

    command: [python3, isacbench_adapter.py, FILE.py]          # calls estimate(frame, options) in FILE.py
    command: [python3, isacbench_adapter.py, FILE.py, NAME]    # calls NAME(frame, options)
"""

import importlib.util
import os
import random
import signal
import sys
import time
from pathlib import Path

import numpy as np


def load_function(file, name="estimate"):
    path = Path(file).resolve()
    sys.path.insert(0, str(path.parent))
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(path.stem, module)
    spec.loader.exec_module(module)
    return getattr(module, name)


def load_arrays(path):
    with np.load(path) as arrays:
        loaded = {name: arrays[name] for name in arrays.files if name != "format_version"}
    return {name: array.item() if array.ndim == 0 else array for name, array in loaded.items()}


def load_options(path):
    return {
        name: int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value
        for name, value in load_arrays(path).items()
    }


def await_line(path):
    while path.parent.is_dir():
        line = path.read_text() if path.exists() else ""
        if line.endswith("\n"):
            return line
        time.sleep(0.005)
    sys.exit()


def serve(function, exchange):
    (exchange / "reply-0").write_text("ready 1 npz\n")
    number = 0
    while True:
        number += 1
        seed = int(await_line(exchange / f"request-{number}"))
        options = load_options(exchange / "options.npz")
        frame = load_arrays(exchange / "frame.npz")
        if "array_shape" in frame:
            frame["array_shape"] = frame["array_shape"].astype(int)
        frame["seed"] = seed
        random.seed(seed)
        np.random.seed(seed)

        start = time.perf_counter()
        result = function(frame, options)
        if not isinstance(result, dict):
            raise TypeError(f"the function must return a dict with channel and data, not {type(result).__name__}")
        # Converting counts as work, because some libraries compute only now.
        arrays = {name: np.asarray(value) for name, value in result.items() if value is not None}
        seconds = time.perf_counter() - start

        np.savez(exchange / "estimate.npz", **arrays)
        (exchange / f"reply-{number}").write_text(f"done {seconds:.9f}\n")


if __name__ == "__main__":
    if "ISACBENCH_EXCHANGE" not in os.environ or len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    # Ctrl-C is for isacbench, which would otherwise record our end as a failed trial.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    serve(load_function(*sys.argv[1:]), Path(os.environ["ISACBENCH_EXCHANGE"]))
