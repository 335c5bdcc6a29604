"""Serves a Python function to isacbench's `external` estimator, by protocol 2 of docs/reference/external.md.

    command: [python3, isacbench_adapter.py, FILE.py]          # calls estimate(frame, options) in FILE.py
    command: [python3, isacbench_adapter.py, FILE.py, NAME]    # calls NAME(frame, options)
"""

import importlib.util
import os
import random
import signal
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np


def load_module(file):
    path = Path(file).resolve()
    sys.path.insert(0, str(path.parent))
    spec = importlib.util.spec_from_file_location(path.stem, path)
    module = importlib.util.module_from_spec(spec)
    sys.modules.setdefault(path.stem, module)
    spec.loader.exec_module(module)
    return module


def load_arrays(path):
    with np.load(path) as arrays:
        loaded = {name: arrays[name] for name in arrays.files if name != "format_version"}
    return {name: array.item() if array.ndim == 0 else array for name, array in loaded.items()}


def load_frame(exchange):
    frame = load_arrays(exchange / "frame.npz")
    if "array_shape" in frame:
        frame["array_shape"] = frame["array_shape"].astype(int)
    return frame


def plain(value):
    if isinstance(value, np.ndarray):
        return plain(value.tolist())
    if isinstance(value, list):
        return [plain(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() and abs(value) < 2**53 else value


def as_arrays(result, what):
    if not isinstance(result, dict):
        raise TypeError(f"{what} must return a dict of arrays, not {type(result).__name__}")
    return {
        name: np.asarray(value.detach().cpu().resolve_conj().resolve_neg() if hasattr(value, "resolve_conj") else value)
        for name, value in result.items()
        if value is not None
    }


def await_line(path):
    while path.parent.is_dir():
        line = path.read_text() if path.exists() else ""
        if line.endswith("\n"):
            return line
        time.sleep(0.002)
    sys.exit()


class Conversation:
    def __init__(self, exchange):
        self.exchange = exchange
        self.number = 0
        self.process = os.getpid()

    def reply(self, line):
        """Answers the last request, and returns the words of the next."""
        if os.getpid() != self.process:
            raise RuntimeError("only the process that trains can read frames; use num_workers=0, or list(frames)")
        (self.exchange / f"reply-{self.number}").write_text(line + "\n")
        self.number += 1
        return await_line(self.exchange / f"request-{self.number}").split()


class TrainingFrames(Sequence):
    """Pairs of a frame and its truth, each drawn when it is read."""

    def __init__(self, conversation, indices):
        self.conversation = conversation
        self.indices = indices

    def __len__(self):
        return len(self.indices)

    def __getitem__(self, index):
        if isinstance(index, slice):
            return TrainingFrames(self.conversation, self.indices[index])
        self.conversation.reply(f"frame {self.indices[index]}")
        return load_frame(self.conversation.exchange), load_arrays(self.conversation.exchange / "truth.npz")


def train(function, conversation, count, options):
    model = as_arrays(function(TrainingFrames(conversation, range(count)), options), "train")
    for name, array in model.items():
        if array.dtype.hasobject:
            raise TypeError(f"the model's '{name}' must be numbers or text; of a network, return its state_dict()")
    np.savez(conversation.exchange / "model.npz", **model)
    return "done"


class Stopwatch:
    wall = cpu = 0.0

    def __enter__(self):
        self.wall -= time.perf_counter()
        self.cpu -= time.process_time()

    def __exit__(self, *error):
        self.wall += time.perf_counter()
        self.cpu += time.process_time()


def estimate(function, conversation, frame, options):
    """Each estimate that a function yields is an iteration, and the last is its answer."""
    watch, wanted, arrays = Stopwatch(), True, None
    with watch:
        result = function(frame, options)
    iterates = isinstance(result, Iterator)
    steps = result if iterates else iter([result])
    while True:
        with watch:
            step = next(steps, steps)
            if step is steps:
                break
            # Converting counts as work, because some libraries compute only now.
            arrays = as_arrays(step, "the function")
        if iterates and wanted:
            np.savez(conversation.exchange / "estimate.npz", **arrays)
            wanted = conversation.reply("step") == ["next"]
    if arrays is None:
        raise TypeError("the function yielded no estimate")
    np.savez(conversation.exchange / "estimate.npz", **arrays)
    return f"done {watch.wall:.9f} {max(watch.cpu, 0):.9f}"


def serve(exchange, file, name="estimate"):
    module = load_module(file)
    function = getattr(module, name)
    conversation = Conversation(exchange)
    line, model = "ready 2 npz", {}
    while True:
        verb, seed, *more = conversation.reply(line)
        random.seed(int(seed))
        np.random.seed(int(seed))
        if "torch" in sys.modules:
            sys.modules["torch"].manual_seed(int(seed))
        options = {name: plain(value) for name, value in load_arrays(exchange / "options.npz").items()}
        if verb == "train":
            line = train(module.train, conversation, int(more[0]), options)
            continue
        if not model and (exchange / "model.npz").exists():
            with np.load(exchange / "model.npz") as stored:
                model = {"model": dict(stored)}
        line = estimate(function, conversation, {**load_frame(exchange), "seed": int(seed)}, {**options, **model})


def pass_breakpoint(*args, **keywords):
    print("breakpoint() is passed over in a child process; to debug, give the function to isacbench.run in Python")


if __name__ == "__main__":
    if "ISACBENCH_EXCHANGE" not in os.environ or len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    # Ctrl-C is for isacbench, which would otherwise record our end as a failed trial.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if "PYTHONBREAKPOINT" not in os.environ:
        sys.breakpointhook = pass_breakpoint
    serve(Path(os.environ["ISACBENCH_EXCHANGE"]), *sys.argv[1:])
