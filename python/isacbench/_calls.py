"""Answers Java's calls of the user's functions, in the thread that made the request."""

from __future__ import annotations

import inspect
import io
import json
import os
import random
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._errors import InvalidInputError, IsacbenchError
from ._session import Connection, request, say
from ._wire import Arrays, Message, as_array, as_arrays


@dataclass
class Function:
    """A callable, with what stays in Python of its entry in an experiment."""

    call: Callable[..., Any]
    options: Mapping[str, Any] = field(default_factory=dict)
    train: Callable[..., Any] | None = None


class Abandoned(BaseException):
    """Java has left the conversation, as it does after a time limit."""


class Stopwatch:
    wall_s = cpu_s = 0.0

    @contextmanager
    def running(self) -> Iterator[None]:
        start, cpu_start = time.perf_counter(), time.process_time()
        yield
        self.wall_s += time.perf_counter() - start
        self.cpu_s += time.process_time() - cpu_start


class Conversation:
    """The exchange about one frame or one training."""

    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._process = os.getpid()
        self._lock = threading.Lock()
        self._over = False

    def ask(self, line: str, expected: Sequence[str], **parts: Arrays) -> Message:
        if self._over or os.getpid() != self._process:
            raise IsacbenchError(
                "these frames can be read only within train, and in its process; "
                "use num_workers=0, or list(frames), or isacbench.frames"
            )
        with self._lock:
            self._connection.send(Message({"kind": "reply", "line": line}, parts))
            message = self._connection.receive()
        if message.fields.get("line") not in expected:
            self._connection.unread = message
            self._over = True
            raise Abandoned
        return message

    def end(self, reply: Message) -> None:
        if not self._over:
            self._over = True
            self._connection.send(Message({"kind": "reply", **reply.fields}, reply.parts, reply.model))


class TrainingFrames(Sequence[tuple[Arrays, Arrays]]):
    """Pairs of a frame and its truth, each drawn when it is read."""

    def __init__(self, conversation: Conversation, indices: range) -> None:
        self._conversation = conversation
        self._indices = indices

    def __len__(self) -> int:
        return len(self._indices)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return TrainingFrames(self._conversation, self._indices[index])
        parts = self._conversation.ask(f"frame {self._indices[index]}", ["frame"]).parts
        return parts["frame"], parts["truth"]


class Calls:
    """Serves one request. It seeds the global generators for each call, and in the end puts them back as they were."""

    def __init__(self, functions: Mapping[str, Function], keep_going: bool) -> None:
        self._functions = functions
        self._keep_going = keep_going
        self._models: dict[str, Arrays] = {}
        self._shown: set[str] = set()

    def request(self, message: Message, plugins: Sequence[str]) -> Message:
        with ExitStack() as restoring:
            if self._functions:
                restoring.callback(random.setstate, random.getstate())
                restoring.callback(np.random.set_state, np.random.get_state())
                if "torch" in sys.modules:
                    restoring.callback(sys.modules["torch"].set_rng_state, sys.modules["torch"].get_rng_state())
            reply = request(message, plugins, self._answer)
        return reply

    def _answer(self, connection: Connection, call: Message) -> None:
        conversation = Conversation(connection)
        try:
            reply = self._reply(conversation, call)
        except Abandoned:
            return
        except Exception as error:
            # Quitting the debugger means to stop.
            if not self._keep_going or type(error).__name__ == "BdbQuit":
                raise
            reply = Message({"line": "raised", "text": self._report(error)})
        conversation.end(reply)

    def _report(self, error: Exception) -> str:
        steps = traceback.extract_tb(error.__traceback__)
        place = "".join(traceback.format_list([step for step in steps if step.filename != __file__]))
        summary = "".join(traceback.format_exception_only(type(error), error))
        if place not in self._shown:
            self._shown.add(place)
            say(f"Traceback (most recent call last):\n{place}{summary}")
        return summary

    def _reply(self, conversation: Conversation, call: Message) -> Message:
        label = call.fields["function"]
        verb, _, rest = call.fields["line"].partition(" ")
        if verb == "refused":
            if not self._keep_going:
                raise InvalidInputError(f"{label}: {rest}")
            return Message({"line": "done"})
        if label not in self._functions:
            raise InvalidInputError(f"there is no function '{label}'; put the callable itself among the estimators")
        function = self._functions[label]
        if verb == "score":
            return _score(label, function, call.parts)
        seed, *more = map(int, rest.split())
        _seed(seed)
        options = dict(function.options)
        if verb == "train":
            return _train(function, TrainingFrames(conversation, range(more[0])), options)
        if call.fields["model"]:
            options["model"] = self._model(call)
        return _estimate(label, function, conversation, {**call.parts["frame"], "seed": seed}, options)

    def _model(self, call: Message) -> Arrays:
        if call.fields["model"] not in self._models:
            with np.load(io.BytesIO(call.model)) as stored:
                self._models[call.fields["model"]] = dict(stored)
        return self._models[call.fields["model"]]


def _seed(seed: int) -> None:
    random.seed(seed)
    np.random.seed(seed)
    if "torch" in sys.modules:
        sys.modules["torch"].default_generator.manual_seed(seed)


def _train(function: Function, frames: TrainingFrames, options: dict[str, Any]) -> Message:
    assert function.train is not None
    model = function.train(frames, options)
    advice = "of a network, return its state_dict()"
    if not isinstance(model, Mapping):
        raise InvalidInputError(f"train must return a dict of arrays, not {type(model).__name__}; {advice}")
    arrays = {str(name): as_array(value) for name, value in model.items()}
    for name, array in arrays.items():
        if array.dtype.hasobject:
            raise InvalidInputError(f"the model's '{name}' must be numbers or text; {advice}")
    stored = io.BytesIO()
    np.savez(stored, **arrays)
    return Message({"line": "done"}, model=stored.getvalue())


def _score(label: str, function: Function, parts: dict[str, Arrays]) -> Message:
    """Arguments go by name where they can, so that two in the other order do not swap in silence."""
    declared = inspect.signature(function.call).parameters
    given = {name: value for name, value in {**parts, "options": dict(function.options)}.items() if name in declared}
    if "estimate" in given and "truth" in given:
        value = function.call(**given)
    elif list(declared)[:1] == ["truth"] or list(declared)[1:2] == ["estimate"]:
        raise InvalidInputError(f"{label} must take (estimate, truth), in that order or under those names")
    else:
        further = {name: given[name] for name in ("frame", "options") if name in given}
        value = function.call(parts["estimate"], parts["truth"], **further)
    if value is None:
        return Message({"line": "done"})
    number = as_array(value)
    if number.size != 1 or number.dtype.kind not in "biuf":
        raise InvalidInputError(f"{label} must return one real number or None, not {number.size} of {number.dtype}")
    return Message({"line": f"done {json.dumps(float(number.item()))}"})


def _estimate(
    label: str, function: Function, conversation: Conversation, frame: Arrays, options: dict[str, Any]
) -> Message:
    """Each estimate that a function yields is an iteration, and the last is its answer."""
    watch = Stopwatch()
    with watch.running():
        result = function.call(frame, options)
    wanted = isinstance(result, Iterator)
    steps = result if wanted else iter([result])
    arrays = None
    while True:
        with watch.running():
            step = next(steps, steps)
            if step is steps:
                break
            if not isinstance(step, Mapping):
                raise InvalidInputError(
                    f"{label} must return a dict of arrays, such as {{'channel': ...}}, not {type(step).__name__}"
                )
            # Converting counts as work, because some libraries compute only now.
            arrays = as_arrays(step)
        if wanted:
            wanted = conversation.ask("step", ["next", "finish"], estimate=arrays).fields["line"] == "next"
    if arrays is None:
        raise InvalidInputError(f"{label} yielded no estimate")
    return Message({"line": f"done {watch.wall_s:.9f} {watch.cpu_s:.9f}"}, {"estimate": arrays})
