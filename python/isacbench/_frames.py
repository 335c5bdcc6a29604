"""Training frames."""

from __future__ import annotations

import copy
import operator
import os
import sys
import uuid
import warnings
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, overload

from ._errors import InvalidInputError
from ._experiment import Experiment, Folders, folders, source
from ._session import request
from ._wire import Arrays, Message

MOST_FRAMES = 2**31 - 1
DRAWN_AHEAD = min(2 * (os.cpu_count() or 1), 16)


def frames(experiment: Experiment, count: int = 1000, *, plugins: Folders = ()) -> Frames:
    """Returns training frames of an experiment, as pairs of dicts of arrays: a frame and its truth.

    None is a frame that `run` tests on. Frame i depends on the experiment and i alone, and is drawn when it is read.
    The frames take the points of a sweep in turn. The experiment needs no estimators.
    """
    if not 0 <= operator.index(count) <= MOST_FRAMES:
        raise InvalidInputError(f"count must be from 0 to {MOST_FRAMES}, not {count}")
    if isinstance(experiment, Mapping):
        experiment = {key: value for key, value in experiment.items() if key not in ("metrics", "stop")}
        experiment["estimators"] = ["ls"]
    return Frames({**source(experiment), "stream": uuid.uuid4().hex}, folders(plugins), range(count))


class Frames(Sequence[tuple[Arrays, Arrays]]):
    """A sequence that holds no frame. It can be sliced and pickled, and a PyTorch `DataLoader` takes it as it is."""

    def __init__(self, fields: dict[str, Any], plugins: list[str], indices: range) -> None:
        self._fields = fields
        self._plugins = plugins
        self._indices = indices
        self._whole = True

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, index: int) -> tuple[Arrays, Arrays]:
        ...

    @overload
    def __getitem__(self, index: slice) -> Frames:
        ...

    def __getitem__(self, index: int | slice) -> tuple[Arrays, Arrays] | Frames:
        if not isinstance(index, slice):
            return self._first([self._indices[index]])
        part = copy.copy(self)
        part._indices = self._indices[index]
        part._whole = self._whole and _worker() is None
        return part

    def __iter__(self) -> Iterator[tuple[Arrays, Arrays]]:
        worker = _worker()
        if self._whole and worker and worker.num_workers > 1:
            warnings.warn("every worker reads these same frames; iterate over frames.for_worker()", stacklevel=2)
        for start in range(len(self)):
            yield self._first(self._indices[start:start + DRAWN_AHEAD])

    def for_worker(self) -> Frames:
        """Returns this `DataLoader` worker's share, for an `IterableDataset`; outside a worker, all the frames."""
        worker = _worker()
        return self[worker.id::worker.num_workers] if worker else self

    def _first(self, indices: Sequence[int]) -> tuple[Arrays, Arrays]:
        message = Message({"kind": "frame", **self._fields, "indices": list(indices)})
        parts = request(message, self._plugins, threads=1 if _worker() else None).parts
        return parts["frame"], parts["truth"]

    def __repr__(self) -> str:
        return f"<{len(self)} training frames>"


def _worker() -> Any:
    data = sys.modules.get("torch.utils.data")
    return data.get_worker_info() if data else None
