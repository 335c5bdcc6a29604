"""Writes HDF5 files over a seeded spread of h5py's options, and beside each what h5py reads from it, as .npz.

Usage: hdf5_spread.py FOLDER SEED FILES. H5pySpread compares them.
`hdf5_spread.py --fixtures` writes the few that Hdf5Test keeps; run it under HDF5 1.10 and under HDF5 2.
"""
import sys
import zlib
from collections import Counter
from pathlib import Path
from typing import Any

import h5py
import numpy as np

TYPES = "f2 f4 f8 f4 f8 c8 c16 c8 c16 i1 i2 i4 i8 u1 u2 u4 u8 ? pair S9 text".split()
LIBVERS = ["earliest", "latest", "v108", "latest", "v110", "latest"]
DATASETS_IN_FILE = 25


class Spread:
    def __init__(self, seed: int, large: bool) -> None:
        self.large = large
        self.random = np.random.default_rng(seed)
        self.used: Counter[str] = Counter()

    def chance(self, probability: float, option: str = "") -> bool:
        taken = bool(self.random.random() < probability)
        if taken and option:
            self.used[option] += 1
        return taken

    def pick(self, choices: list[Any]) -> Any:
        return choices[self.random.integers(len(choices))]

    def dtype(self) -> np.dtype[Any]:
        code = self.pick(TYPES)
        if code == "text":
            return np.dtype(h5py.string_dtype())
        if code == "pair":
            names = self.pick([("real", "imag"), ("imag", "real"), ("Re", "Im")])
            return np.dtype([(name, self.pick(["<i2", ">f4", "<f8"])) for name in names], align=self.chance(0.5))
        return np.dtype(code).newbyteorder(">" if self.chance(0.3, "big-endian") else "<")

    def values(self, shape: tuple[int, ...], dtype: np.dtype[Any]) -> Any:
        # Few distinct values compress; noise does not, and LZF then skips the chunk.
        def part() -> Any:
            return self.random.integers(-2, 3, shape) if self.chance(0.5) else 40 * self.random.normal(size=shape)

        if dtype.names:
            pair = np.zeros(shape, dtype)
            for name in dtype.names:
                pair[name] = part()
            return pair
        if dtype.kind in "SO":
            return np.asarray(np.char.mod("w%d", part())).astype(dtype)
        if dtype.kind in "iu" and self.chance(0.3):
            return np.frombuffer(self.random.bytes(int(np.prod(shape)) * dtype.itemsize), dtype).reshape(shape)
        if dtype.kind == "c":
            return np.asarray(part() + 1j * part()).astype(dtype)
        return np.asarray(abs(part()) if dtype.kind == "u" else part()).astype(dtype)

    def chunked(self, shape: tuple[int, ...], dtype: np.dtype[Any], many: bool) -> dict[str, Any]:
        chunks = tuple(1 if many else int(self.random.integers(1, length + 1)) for length in shape)
        options: dict[str, Any] = dict(chunks=self.pick([chunks] * 8 + ([] if many else [shape, True])))
        most: list[Any] = [length + self.pick([0, 0, 0, 1, 7]) for length in shape]
        unlimited = self.random.permutation(len(shape))[: self.pick([0, 0, 1, 1, 1, 2, 3])]
        for axis in unlimited:
            most[axis] = None
        self.used[f"unlimited axis {unlimited[0]}" if len(unlimited) == 1 else "unlimited axes"] += len(unlimited) > 0
        if len(unlimited) or self.chance(0.5, "room to grow"):
            options["maxshape"] = tuple(most)
        if compression := self.pick([None, "gzip", "lzf"]):
            options["compression"] = compression
            self.used[compression] += 1
        options["shuffle"] = dtype.kind != "O" and self.chance(0.4, "shuffle")
        if dtype.kind in "iuf" and dtype.str[1:] != "f2" and self.chance(0.3, "scale-offset"):
            options["scaleoffset"] = self.pick([0, 2, 5, 9] if dtype.kind == "f" else [0, 0, 7, 8 * dtype.itemsize])
        else:
            options["fletcher32"] = dtype.kind != "O" and self.chance(0.3, "fletcher32")
        return options

    def dataset(self, group: h5py.Group, name: str) -> None:
        dtype = self.dtype()
        many = self.large and self.chance(0.04, "thousands of chunks")
        shape = tuple(int(length) for length in self.random.integers(1, 8, self.pick([0, 1, 2, 3, 3, 3, 4])))
        if many:
            shape = self.pick([(3000,), (50, 70), (3, 40, 30), (9, 9, 9, 9)])
        options = self.chunked(shape, dtype, many) if many or (shape and self.chance(0.8, "chunks")) else {}
        properties = h5py.h5p.create(h5py.h5p.DATASET_CREATE)
        if not options and np.prod(shape) < 500 and self.chance(0.4, "compact"):
            properties.set_layout(h5py.h5d.COMPACT)
        elif self.chance(0.1, "early allocation"):
            properties.set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
        if dtype.kind in "iufc" and self.chance(0.4, "fill value"):
            options["fillvalue"] = np.array(self.pick([1, 7]), dtype)
        stored: Any = dtype
        if self.chance(0.05, "named type"):
            group[name + "-type"] = dtype
            stored = group[name + "-type"]
        dataset = group.create_dataset(name, shape, stored, dcpl=properties, track_times=self.chance(0.5),
                                       track_order=self.chance(0.2), **options)
        self.write(dataset, options)
        for index in range(self.pick([0, 0, 1, 12])):
            dataset.attrs[f"note{index}"] = self.pick(["text", 1j, True, np.arange(30.0)])

    def write(self, dataset: h5py.Dataset, options: dict[str, Any]) -> None:
        if "maxshape" in options and self.chance(0.4, "resized"):
            dataset[...] = self.values(dataset.shape, dataset.dtype)
            dataset.resize([min(max(0, length + self.pick([-2, 0, 0, 1, 3])), most or 9999)
                            for length, most in zip(dataset.shape, dataset.maxshape)])
        elif self.chance(0.4, "unwritten parts"):
            for _ in range(self.random.integers(3)):
                box = tuple(slice(start := int(self.random.integers(length)), start + 1 + length // 4)
                            for length in dataset.shape)
                dataset[box] = self.values(np.empty(dataset.shape)[box].shape, dataset.dtype)
        elif dataset.compression and dataset.dtype.kind in "fc" and self.chance(0.3, "filter masks"):
            filters = dataset.id.get_create_plist()
            ids = [filters.get_filter(index)[0] for index in range(filters.get_nfilters())]
            for box in list(dataset.iter_chunks())[:20]:
                raw, mask = self.values(dataset.chunks, dataset.dtype).tobytes(), 2 ** len(ids) - 1
                if h5py.h5z.FILTER_DEFLATE in ids and self.chance(0.5):
                    raw, mask = zlib.compress(raw), mask - 2 ** ids.index(h5py.h5z.FILTER_DEFLATE)
                dataset.id.write_direct_chunk([part.start for part in box], raw, mask)
        else:
            dataset[...] = self.values(dataset.shape, dataset.dtype)

    def file(self, path: Path, libver: str, datasets: int) -> None:
        with h5py.File(path, "w", libver=libver, track_order=self.chance(0.3, "track_order"),
                       userblock_size=self.pick([512, 2048]) if self.chance(0.2, "user block") else 0) as file:
            groups = [file, file.create_group("run", track_order=self.chance(0.5)), file.create_group("run/größe")]
            for index in range(datasets):
                group = self.pick(groups)
                self.dataset(group, f"d{index}")
                if self.chance(0.15, "links"):
                    target = group[f"d{index}"]
                    group[f"near{index}"] = h5py.SoftLink(f"d{index}")
                    self.pick(groups)[f"far{index}"] = self.pick([target, h5py.SoftLink(target.name)])
        save_as_h5py_reads(path)


def write_sparse(path: Path) -> None:
    """A few chunks far apart reach the indices' pages, of which most are never written."""
    with h5py.File(path, "w", libver="latest") as file:
        for name, shape, most in [("fixed", (3, 1100), None), ("growing", (2, 70_000), (2, None))]:
            dataset = file.create_dataset(name, shape, "i1", chunks=(1, 1), maxshape=most, fillvalue=5)
            for value, place in enumerate([(0, 0), (1, 9), (1, 1099), (-1, -1), (0, -1050)]):
                dataset[place] = value
    save_as_h5py_reads(path)


def write_crowded(path: Path) -> None:
    """Enough chunks and members for trees that are three levels deep."""
    with h5py.File(path, "w", libver="latest") as file:
        file.create_dataset("deep", data=np.arange(90_000).reshape(10, 10, 30, 30), chunks=(1, 1, 1, 1),
                            maxshape=(None,) * 4, fletcher32=True)
        file["one"] = 1
        for index in range(30_000):
            file[f"drop{index}"] = file["one"]
    np.savez(path.with_suffix(".npz"), deep=np.arange(90_000).reshape(10, 10, 30, 30), drop0=1, drop29999=1)


def save_as_h5py_reads(path: Path) -> None:
    def arrays(group: h5py.Group, prefix: str) -> dict[str, Any]:
        found = {}
        for name, member in group.items():
            if isinstance(member, h5py.Group):
                found.update(arrays(member, f"{prefix}{name}."))
            elif isinstance(member, h5py.Dataset):
                values = np.asarray(member[()])
                if values.dtype.names:
                    imaginary, real = sorted(values.dtype.names)
                    values = values[real].astype(float) + 1j * values[imaginary].astype(float)
                found[prefix + name] = values.astype("S9" if values.dtype.kind in "SO" else values.dtype.str)
        return found

    with h5py.File(path, "r") as file:
        np.savez_compressed(path.with_suffix(".npz"), **arrays(file, ""))


def write_refused(path: Path) -> None:
    with h5py.File(path, "w", libver="latest") as file:
        group = file.create_group("run")
        group["fine"] = [1, 2]
        layout = h5py.VirtualLayout((2,), "f8")
        layout[:] = h5py.VirtualSource("other.h5", "x", (2,))
        group.create_virtual_dataset("virtual", layout)
        group.create_dataset("raw", (2,), "f8", external="other.bin")
        group.create_dataset("szip", data=np.zeros(64), compression="szip")
        group["long"] = np.ones(2, np.longdouble)
        group["table"] = np.zeros(2, [("delay", "f8"), ("power", "f8")])
        group["outside"] = h5py.ExternalLink("other.h5", "x")
        group["broken"] = h5py.SoftLink("/gone")
        group["circle"] = h5py.SoftLink("circle")
        group["itself"] = group
        group.create_dataset("checked", data=np.frombuffer(b"checked!", "u1"), fletcher32=True)


def write_fixtures(saved: Path) -> None:
    folder, major = saved / "h5py", h5py.version.hdf5_version_tuple[0]
    folder.mkdir(exist_ok=True)
    for seed, libver in enumerate(["latest", "earliest"] if major == 1 else ["latest"]):
        Spread(10 * major + seed, large=False).file(folder / f"{libver}-{major}.h5", libver, 40)
    if major == 1:
        write_sparse(folder / "sparse.h5")
        write_refused(saved / "refused.h5")
        return
    with h5py.File(folder / "complex-2.h5", "w", libver="latest") as file:
        file.create_dataset("own", (2,), h5py.Datatype(h5py.h5t.COMPLEX_IEEE_F32BE))[:] = [1 + 2j, -3j]
    save_as_h5py_reads(folder / "complex-2.h5")


def write_spread(folder: Path, seed: int, files: int) -> None:
    spread = Spread(seed, large=True)
    folder.mkdir(parents=True, exist_ok=True)
    for number in range(files):
        spread.file(folder / f"spread-{number}.h5", LIBVERS[number % len(LIBVERS)], DATASETS_IN_FILE)
    write_sparse(folder / "sparse.h5")
    write_crowded(folder / "crowded.h5")
    print(f"HDF5 {h5py.version.hdf5_version}:", ", ".join(f"{key} {n}" for key, n in sorted(spread.used.items())))


if __name__ == "__main__":
    if sys.argv[1] == "--fixtures":
        write_fixtures(Path(__file__).resolve().parents[1] / "resources/saved")
    else:
        write_spread(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
