"""Messages as bytes. The other end is the harness's host/Wire.java, which describes them."""

from __future__ import annotations

import json
import struct
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

Arrays = dict[str, Any]

MARK = b"\xffIS\x00"
INTEGERS = ("array_shape", "path_user")
START = struct.Struct(">4si")


@dataclass
class Message:
    fields: dict[str, Any]
    parts: dict[str, Arrays] = field(default_factory=dict)
    model: bytes = b""


def as_array(value: Any) -> np.ndarray[Any, Any]:
    """Also takes a PyTorch tensor that is on a GPU or has a gradient."""
    if hasattr(value, "resolve_conj"):
        value = value.detach().cpu().resolve_conj().resolve_neg()
        value = value.float() if str(value.dtype) == "torch.bfloat16" else value
    elif hasattr(value, "__cuda_array_interface__") and hasattr(value, "get"):
        value = value.get()
    return np.asarray(value)


def as_arrays(values: Mapping[str, Any]) -> Arrays:
    """What is no array goes as a text that says so, for Java to refuse if it matters."""
    arrays = {}
    for name, value in values.items():
        if value is not None:
            try:
                array = as_array(value)
            except ValueError:
                array = np.asarray(None)
            arrays[str(name)] = array if array.dtype.kind in "biufcUS" else np.asarray(f"a {type(value).__name__}")
    return arrays


def write(pipe: Any, message: Message) -> None:
    listed, payloads = [], []
    for part, arrays in message.parts.items():
        for name, array in arrays.items():
            entry = {"part": part, "name": name, "shape": array.shape, "complex": array.dtype.kind == "c"}
            if array.dtype.kind in "US":
                entry["texts"] = array.astype(str).ravel().tolist()
            else:
                payloads.append(_bytes_of(np.ascontiguousarray(array, "<c16" if entry["complex"] else "<f8")))
            listed.append(entry)
    header = json.dumps({**message.fields, "arrays": listed, "model_bytes": len(message.model)}).encode()
    for payload in (memoryview(START.pack(MARK, len(header)) + header), *payloads, memoryview(message.model)):
        while payload:
            payload = payload[pipe.write(payload):]


def read(pipe: Any, stray: Callable[[str], None]) -> Message:
    """Raises EOFError if Java has gone. What else has printed there, such as a profiler, goes to `stray`."""
    start = bytearray(_read_bytes(pipe, START.size))
    try:
        while not start.startswith(MARK, len(start) - START.size):
            start += _read_bytes(pipe, 1)
    except EOFError:
        stray(start.decode(errors="replace"))
        raise
    stray(start[:-START.size].decode(errors="replace"))
    _, length = START.unpack(start[-START.size:])
    message = Message(json.loads(_read_bytes(pipe, length)))
    for entry in message.fields.pop("arrays"):
        if "texts" in entry:
            array = np.array(entry["texts"], str).reshape(entry["shape"])
        else:
            array = np.empty(entry["shape"], "<c16" if entry["complex"] else "<f8")
            _fill(pipe, _bytes_of(array))
        arrays, name = message.parts.setdefault(entry["part"], {}), entry["name"]
        if name != "format_version":
            arrays[name] = array.astype(int) if name in INTEGERS else array.item() if array.ndim == 0 else array
    message.model = _read_bytes(pipe, message.fields.pop("model_bytes"))
    return message


def _bytes_of(array: np.ndarray[Any, Any]) -> memoryview:
    return array.reshape(-1).view(np.uint8).data


def _read_bytes(pipe: Any, count: int) -> bytes:
    buffer = bytearray(count)
    _fill(pipe, memoryview(buffer))
    return bytes(buffer)


def _fill(pipe: Any, buffer: memoryview) -> None:
    while buffer:
        count = pipe.readinto(buffer)
        if not count:
            raise EOFError
        buffer = buffer[count:]
