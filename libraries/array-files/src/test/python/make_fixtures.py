#!/usr/bin/env python3
"""Writes the test files of array-files and frame-files. It needs NumPy, SciPy, h5py and octave-cli.

The MAT v7.3 files are written with h5py, in MATLAB's conventions. The tests state the same values independently.
"""

import pickle
import struct
import subprocess
from pathlib import Path

import h5py
import numpy as np
import scipy.io
import scipy.sparse

ROOT = Path(__file__).resolve().parents[4]
ARRAYS = ROOT / "array-files/src/test/resources/saved"
FRAMES = ROOT / "frame-files/src/test/resources/saved"
MATLAB_CLASSES = {"float64": "double", "float32": "single", "bool": "logical"}


def ramp(*shape):
    index = np.arange(np.prod(shape)).reshape(shape)
    return index + 1j * (0.5 - index)


def octave(folder, code):
    # The usual header would name the user and the host.
    start = "save_header_format_string('# Created by Octave');"
    subprocess.run(["octave-cli", "--norc", "--quiet", "--no-history", "--eval", start + code], cwd=folder, check=True)


def save_big_endian_mat(path, arrays):
    def element(kind, content):
        return struct.pack(">II", kind, len(content)) + content + bytes(-len(content) % 8)

    with open(path, "wb") as out:
        out.write(b"MATLAB 5.0 MAT-file".ljust(116) + bytes(8) + b"\1\0MI")
        for name, value in arrays.items():
            value = np.atleast_2d(value)
            parts = [value.real, value.imag] if np.iscomplexobj(value) else [value]
            content = element(6, struct.pack(">II", 0x806 if len(parts) == 2 else 6, 0))
            content += element(5, np.array(value.shape, ">i4").tobytes()) + element(1, name.encode())
            out.write(element(14, content + b"".join(element(9, part.astype(">f8").tobytes("F")) for part in parts)))
    for name, value in scipy.io.loadmat(path).items():
        assert name.startswith("__") or np.array_equal(value, np.atleast_2d(arrays[name]))


def put_v73(group, name, value):
    """A dict is a struct, a tuple of dicts a struct array and a list a cell array."""

    def references(parent, key, items):
        store = group.file.require_group("#refs#")
        refs = [put_v73(store, f"r{len(store)}", item).ref for item in items]
        return parent.create_dataset(key, data=np.array(refs, h5py.ref_dtype).reshape(-1, 1))

    if isinstance(value, dict):
        node, kind = group.create_group(name), "struct"
        for key, member in value.items():
            put_v73(node, key, member)
    elif isinstance(value, tuple):
        node, kind = group.create_group(name), "struct"
        for key in value[0]:
            references(node, key, [element[key] for element in value])
    elif isinstance(value, list):
        node, kind = references(group, name, value), "cell"
    elif isinstance(value, str):
        node, kind = group.create_dataset(name, data=np.array([[ord(c)] for c in value], "u2")), "char"
    elif scipy.sparse.issparse(value):
        node, kind = group.create_group(name), "double"
        node.attrs["MATLAB_sparse"] = np.uint64(value.shape[0])
    elif np.size(value) == 0:
        node, kind = group.create_dataset(name, data=np.array(value.shape, "u8")), "double"
        node.attrs["MATLAB_empty"] = np.uint8(1)
    else:
        stored = np.atleast_2d(value).T
        part = stored.real.dtype
        kind = MATLAB_CLASSES.get(part.name, part.name)
        if np.iscomplexobj(stored):
            stored = np.ascontiguousarray(stored).view([("real", part), ("imag", part)])
        elif kind == "logical":
            stored = stored.astype("u1")
        packed = dict(chunks=(2,) * stored.ndim, compression="gzip") if stored.ndim == 3 else {}
        node = group.create_dataset(name, data=stored, **packed)
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


def save_v73(path, arrays):
    with h5py.File(path, "w", userblock_size=512) as file:
        for name, value in arrays.items():
            put_v73(file, name, value)
    with open(path, "r+b") as out:
        out.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


def save_hdf5(path, arrays, libver=None, **options):
    with h5py.File(path, "w", libver=libver) as file:
        for name, value in arrays.items():
            file.create_dataset(name, data=value, **(options if np.ndim(value) == 3 else {}))


def write_arrays():
    cube = ramp(2, 3, 4)
    plain = dict(cube=cube, narrow=np.array([[1, -2], [3, 4]], "i2"), flags=np.array([True, False]), word="qpsk")
    nested = dict(plain, record={"in": {"cube": cube.astype("c8")}}, none=np.zeros((0, 3)), thin=scipy.sparse.eye(2))

    np.savez(ARRAYS / "stored.npz", **plain)
    np.savez_compressed(ARRAYS / "fortran-big-endian.npz", **dict(plain, cube=np.asfortranarray(cube.astype(">c8"))))
    np.save(ARRAYS / "cube.npy", cube)
    save_big_endian_mat(ARRAYS / "big-endian.mat", dict(cube=cube))
    drops = np.array([(1.0,), (np.array([2.0, 3]),)], [("tau", object)])
    level5 = dict(nested, drops=drops, cells=np.array([7.0, "x"], object))
    scipy.io.savemat(ARRAYS / "scipy-v5.mat", level5)
    scipy.io.savemat(ARRAYS / "scipy-v7.mat", level5, do_compression=True)
    save_v73(ARRAYS / "v7.3.mat", dict(nested, drops=({"tau": 1.0}, {"tau": np.array([2.0, 3])}), cells=[7.0, "x"]))
    save_hdf5(ARRAYS / "contiguous.h5", dict(plain, cube=cube.astype(">c16")))
    save_hdf5(ARRAYS / "chunked.h5", plain, "latest", chunks=(1, 2, 3), compression="gzip", shuffle=True, fletcher32=True)
    octave(ARRAYS, "i = permute(reshape(0:23, 4, 3, 2), [3 2 1]); cube = i + 1j * (0.5 - i); cells = {7, 'x'};"
           "save -hdf5 octave-hdf5.mat cube cells; save -text octave-text.mat cells; save -binary octave-binary.mat cells;"
           "save -zip octave-zip.mat cells")

    scipy.io.savemat(ARRAYS / "v4.mat", dict(cube=cube[0]), format="4")
    np.savez(ARRAYS / "objects.npz", frame={"cube": 1})
    (ARRAYS / "pickle.npz").write_bytes(pickle.dumps({"cube": 1}))
    with h5py.File(ARRAYS / "oversized.h5", "w") as file:
        file.create_dataset("cube", (1000, 1000, 1000), "f8", chunks=(10, 10, 10))
    deep = {"cube": 1}
    for _ in range(17):
        deep = {"in": deep}
    crowd = {"cells": np.full(99_999, "", object), "more": np.full(2, "", object)}
    scipy.io.savemat(ARRAYS / "crowded.mat", dict(deep=deep, crowd=crowd, cube=cube), do_compression=True)


def write_frames():
    """Each sound file holds the same frame, of 2 symbols, 4 subcarriers, 2 antennas and 1 user."""
    pilots = np.repeat([1, 0], 4).reshape(2, 4, 1)
    frame = dict(y=ramp(2, 4, 2), pilots=pilots, data_power=pilots == 0, modulation="16qam", array_shape=np.array([2, 1]),
                 carrier_hz=3_500_000_000, subcarrier_spacing_hz=np.float32(30e3), max_time_offset_s=65e-9,
                 user_position_prior=np.array([100, 2, -3]), user_position_std=np.array([0.5, 0.25, 0]),
                 region=np.array([[0, -50, 0], [100, 50, 10]], "i1"))
    matlab = dict(frame, pilots=pilots[..., 0], data_power=pilots[..., 0] == 0)

    np.savez_compressed(FRAMES / "narrow.npz", **dict(frame, y=np.asfortranarray(frame["y"].astype(">c8"))), notes={"a": 1})
    np.savez(FRAMES / "capitals.npz", **{name.capitalize(): value for name, value in frame.items()})
    np.savez(FRAMES / "extra-axis.npz", **dict(frame, y=frame["y"][..., None]))
    scipy.io.savemat(FRAMES / "columns.mat", dict(matlab, thin=scipy.sparse.eye(2)), oned_as="column")
    scipy.io.savemat(FRAMES / "struct.mat", dict(y=[1, 2], run={"frame": matlab}), do_compression=True)
    outside = {name: matlab[name] for name in ("modulation", "region")}
    inside = {name: value for name, value in matlab.items() if name not in outside}
    scipy.io.savemat(FRAMES / "struct-and-settings.mat", dict(outside, frame=inside, carrier_hz=1), do_compression=True)
    save_v73(FRAMES / "struct-v7.3.mat", dict(frame=matlab, notes=["x"]))
    save_hdf5(FRAMES / "group.h5", {"frame/" + name: value for name, value in frame.items()})
    octave(FRAMES, "frame = load('struct.mat').run.frame; save -v6 octave-v6.mat frame;"
           "save -hdf5 octave-hdf5.mat -struct frame; frames = [frame frame]; save -v7 two-frames.mat frames")
    scipy.io.savemat(FRAMES / "struct-without-pilots.mat", dict(frame={"y": frame["y"]}))
    # Its y is within the limit on one array in a 512 MB heap, but too large for a frame. Its values are never written.
    with h5py.File(FRAMES / "large.h5", "w") as file:
        file.create_dataset("y", (200, 1024, 64), "c8", chunks=True)
    np.savez(FRAMES / "dict.npz", frame={"y": 1})


if __name__ == "__main__":
    for folder in (ARRAYS, FRAMES):
        folder.mkdir(parents=True, exist_ok=True)
    write_arrays()
    write_frames()
