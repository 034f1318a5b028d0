"""Decoded points in the work folder, sorted by place so that a block reads only its own.

Each decoding task writes one part file: its points ordered by bucket, a square of 32.768 m,
as columns of 13 bytes per point in all. An index of runs says where each bucket's points lie.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..arrays import Array, Bounds
from ..points import Points
from ..ranges import ranges, run_starts
from ..raster.reducers import first_of_each
from ..surface.repeats import repeated, repeated_within
from ..surface.strays import (
    COLUMN_BITS,
    LAYER_METRES,
    count_voxels,
    is_stray,
    voxel_keys,
    voxels_of,
)
from .scratch import load_arrays, save_arrays, whole_file

_BUCKET_BITS = 15
BUCKET_METRES = (1 << _BUCKET_BITS) / 1000
_COLUMN_TYPES = (np.uint16, np.uint16, np.float32, np.uint8, np.uint8, np.uint8, np.uint16)
POINT_BYTES = sum(np.dtype(kind).itemsize for kind in _COLUMN_TYPES)
_RUN = np.dtype(
    [(name, np.int32) for name in ("row", "col", "ground", "part", "start", "count", "size")]
)
_BATCH_POINTS = 500_000
_REMOTE_POINTS, _ENOUGH_TRIED = 10, 5000
_SAMPLED_BUCKETS = 24


def write_part(folder: Path, part: int, points: Points) -> Bounds:
    """Store points to the millimetre, and return their bounds."""
    (x, west, east), (y, south, north) = _offsets(points.x), _offsets(points.y)
    first_row, first_col = south >> _BUCKET_BITS, west >> _BUCKET_BITS
    rows, cols = (north >> _BUCKET_BITS) - first_row + 1, (east >> _BUCKET_BITS) - first_col + 1
    # numpy sorts 16-bit keys by radix, which saves 3 % of a run.
    kind = np.uint16 if 2 * rows * cols <= 1 << 16 else np.int64
    key: Array = points.is_ground.astype(kind)
    for size, offsets in ((rows, y), (cols, x)):
        key *= size
        key += (offsets >> _BUCKET_BITS).astype(kind)
    order = np.argsort(key, kind="stable")
    key = key.take(order)
    starts = run_starts(key)
    runs = np.empty(len(starts), dtype=_RUN)
    runs["ground"], row, col = np.unravel_index(key[starts], (2, rows, cols))
    runs["row"], runs["col"] = row + first_row, col + first_col
    runs["part"], runs["size"] = part, len(points)
    runs["start"], runs["count"] = starts, np.diff(starts, append=len(points))
    z, low_bits = points.z.astype(np.float32, copy=False), (1 << _BUCKET_BITS) - 1
    within = (offsets.astype(np.uint16) & low_bits for offsets in (x, y))
    attributes = points.classification, points.returns, points.brightness
    line = np.zeros(len(points)) if points.line is None else points.line
    with whole_file(folder / f"{part}.points") as file:
        for column, dtype in zip((*within, z, *attributes, line), _COLUMN_TYPES):
            file.write(column.astype(dtype, copy=False).take(order).data)
    voxels = count_voxels(x, y, z)
    voxels[:, :2] += np.array([first_row, first_col]) << (_BUCKET_BITS - COLUMN_BITS)
    save_arrays(folder / f"{part}.npz", {"runs": runs, "voxels": voxels})
    return west / 1000, south / 1000, east / 1000, north / 1000


def _offsets(metres: Array) -> tuple[Array, int, int]:
    """Millimetres from the edge of the first bucket, and the true least and greatest."""
    whole = _millimetres(metres)
    low, high = int(whole.min()), int(whole.max())
    whole -= low >> _BUCKET_BITS << _BUCKET_BITS
    return whole.astype(np.int32) if high - low < 2**30 else whole, low, high


def _millimetres(metres: Array) -> Array:
    return np.rint(metres * 1000).astype(np.int64)


@dataclass(frozen=True)
class PointStore:
    folder: Path
    #: If there are any, only these parts are read.
    parts: tuple[int, ...] = ()
    #: Whether the points come with their flight lines.
    with_lines: bool = False
    #: Where it is noted which points lie where, and which are left out, if not in `folder`.
    index: Path | None = None

    @classmethod
    def from_parts(
        cls, folder: Path, parts: Sequence[int], index: Path | None = None
    ) -> PointStore:
        runs = np.concatenate(
            [load_arrays(folder / f"{part}.npz", "runs")["runs"] for part in parts]
        )
        # A few points a kilometre or more from the survey, often at (0, 0), would blow up its grid.
        kilometres = _pair_keys(runs["row"] >> 5, runs["col"] >> 5)
        squares, square = np.unique(kilometres, return_inverse=True)
        counts = np.bincount(square, runs["count"])
        surveyed = squares[counts > _REMOTE_POINTS]
        if len(surveyed) and counts.sum() >= _REMOTE_POINTS * 1000:
            beside = surveyed[:, None] + _pair_keys(*(np.indices((3, 3)).reshape(2, -1) - 1))
            runs = runs[np.isin(squares, beside)[square]]
        runs = runs[np.argsort(runs["row"], kind="stable")]
        store = cls(folder, index=index)
        store._save("runs", runs)
        store._save("rows", runs["row"].copy())
        store.leave_out([])
        return store

    def find_strays(self, bounds: Bounds) -> list[list[int]]:
        """The stray voxels that begin in `bounds`, each as row, column, layer and count."""
        column = 1 << COLUMN_BITS
        west, south, east, north = (-(-round(edge * 1000) // column) for edge in bounds)
        wider = (west - 1, south - 1, east + 1, north + 1)
        tables = [np.empty((0, 4), dtype=np.int32)]
        for part in np.unique(self._runs(tuple(np.multiply(wider, column / 1000)), False)["part"]):
            voxels = load_arrays(self.folder / f"{part}.npz", "voxels")["voxels"]
            tables.append(voxels[_in_columns(voxels, *wider)])
        voxels = np.concatenate(tables)
        if len(voxels):
            voxels = voxels[is_stray(voxels) & _in_columns(voxels, west, south, east, north)]
        return list(voxels.tolist())

    def leave_out(self, voxels: Sequence[Sequence[int]]) -> None:
        """From now on the points of these voxels are not read, unless they are ground."""
        self._save("strays", np.array(voxels, dtype=np.int32).reshape(-1, 4))

    def leave_out_repeats(self, task: tuple[int, Bounds, list[tuple[Bounds, list[int]]]]) -> int:
        """From now on the points of a part that other parts hold too are not read.

        `task` is the part, its bounds, and the bounds and parts of each earlier file that
        overlaps it. Where its own number is among those, every exact repeat goes, its own too.
        Returns how many points that concerns.
        """
        part, bounds, files = task
        runs = replace(self, parts=(part,))._runs(bounds, False)
        is_repeat = np.zeros(runs["size"].max(initial=0), bool)
        for box, parts in files:
            own, others = (replace(self, parts=tuple(x))._runs(box, False) for x in ([part], parts))
            others = others[others["part"] != part]
            keys, other_keys = (_pair_keys(x["row"], x["col"]) for x in (own, others))
            buckets, bucket = np.unique(keys, return_inverse=True)
            tried = found = 0
            # The fullest first, since flight strips overlap widely but repeat nothing.
            for key in buckets[np.argsort(-np.bincount(bucket, own["count"]), kind="stable")]:
                some, rivals = np.sort(own[keys == key], order="start"), others[other_keys == key]
                xyz = self._table(some)
                places = ranges(some["start"], some["start"] + some["count"])[1]
                if part in parts:
                    both = np.r_[self._table(rivals), xyz]
                    again = repeated_within(both) - (len(both) - len(xyz))
                    is_repeat[places[again[again >= 0]]] = True
                elif len(rivals):
                    again, shared = repeated(self._table(rivals)[:, :3], xyz[:, :3])
                    is_repeat[places[again]] = True
                    tried, found = tried + shared, found + np.count_nonzero(again)
                if tried > _ENOUGH_TRIED and not found and part not in parts:
                    break
        if is_repeat.any():
            self._save(f"{part}.repeats", is_repeat)
        return int(np.count_nonzero(is_repeat))

    def footprint(self, bounds: Bounds | None = None, ground_only: bool = False) -> Array:
        """The boxes (n, 4) of the buckets with points, south to north."""
        runs = self._runs(bounds, ground_only)
        row, col = np.unique(np.c_[runs["row"], runs["col"]], axis=0).T
        boxes: Array = np.c_[col, row, col + 1, row + 1] * BUCKET_METRES
        boxes[:, 2:] -= 0.0005
        return boxes

    def bucket_counts(self) -> Array:
        """The points in each box of `footprint`."""
        runs = self._runs(None, False)
        _, bucket = np.unique(_pair_keys(runs["row"], runs["col"]), return_inverse=True)
        return np.bincount(bucket, runs["count"])

    def column_floors(self, parts: Sequence[int]) -> tuple[Array, int]:
        """Of some parts: each column's lowest z to within a metre, and the number of points."""
        tables = [load_arrays(self.folder / f"{part}.npz", "voxels")["voxels"] for part in parts]
        row, col, layer, count = np.concatenate(tables).T
        lowest = layer[first_of_each(_pair_keys(row, col), layer)]
        return (lowest + 0.5) * LAYER_METRES, int(count.sum(dtype=np.int64))

    def sampled_bounds(self) -> list[Bounds]:
        """A few buckets with points, spread over the cloud."""
        buckets = self.footprint()
        chosen = np.unique(np.linspace(0, len(buckets) - 1, _SAMPLED_BUCKETS).astype(np.int64))
        return [tuple(box) for box in buckets[chosen].tolist()]

    def count(self, bounds: Bounds | None = None) -> int:
        """The points in the buckets that `bounds` touch, without reading any."""
        return int(self._runs(bounds, False)["count"].sum(dtype=np.int64))

    def read(self, bounds: Bounds, ground_only: bool = False) -> Points:
        """The points with west <= x < east and south <= y < north."""
        return Points.joined(list(self.batches(bounds, ground_only)))

    def batches(self, bounds: Bounds, ground_only: bool = False) -> Iterator[Points]:
        """The same points as `read`, a bounded number at a time."""
        runs = self._runs(bounds, ground_only)
        if len(runs) == 0:
            return
        west, south, east, north = (edge - 1e-7 for edge in bounds)
        runs = runs[np.lexsort((runs["start"], runs["part"]))]
        batch = np.cumsum(runs["count"], dtype=np.int64) // _BATCH_POINTS
        breaks = np.flatnonzero(np.diff(runs["part"]) | np.diff(batch)) + 1
        row, col, layer, _ = np.load(self._note("strays")).T
        shift = _BUCKET_BITS - COLUMN_BITS
        strays, with_strays = voxel_keys(row, col, layer), _pair_keys(row >> shift, col >> shift)
        for some in np.split(runs, breaks):
            points = self._load(some)
            inside = (points.x >= west) & (points.x < east)
            inside &= (points.y >= south) & (points.y < north)
            is_suspect = np.isin(_pair_keys(some["row"], some["col"]), with_strays)
            if (is_suspect := is_suspect & (some["ground"] == 0)).any():
                at = np.flatnonzero(np.repeat(is_suspect, some["count"]))
                x, y = _millimetres(points.x[at]), _millimetres(points.y[at])
                inside[at[np.isin(voxel_keys(*voxels_of(x, y, points.z[at])), strays)]] = False
            if (path := self._note(f"{some['part'][0]}.repeats")).exists():
                places = ranges(some["start"], some["start"] + some["count"])[1]
                inside &= ~np.load(path, mmap_mode="r")[places]
            if inside.any():
                yield points if inside.all() else points[inside]

    def _table(self, runs: Array) -> Array:
        """A row for each point: x, y, z and its attributes."""
        parts = (np.sort(runs[runs["part"] == x], order="start") for x in np.unique(runs["part"]))
        points = Points.joined([self._load(some) for some in parts])
        return np.column_stack(
            [points.x, points.y, points.z, points.returns, points.classification, points.brightness]
        )

    def _note(self, name: str) -> Path:
        return (self.index or self.folder) / f"{name}.npy"

    def _save(self, name: str, values: Array) -> None:
        with whole_file(self._note(name)) as file:
            np.save(file, values)

    def _runs(self, bounds: Bounds | None, ground_only: bool) -> Array:
        runs = np.load(self._note("runs"), mmap_mode="r")
        if bounds is not None:
            west, south, east, north = (round(edge * 1000) >> _BUCKET_BITS for edge in bounds)
            rows = np.load(self._note("rows"), mmap_mode="r")
            runs = runs[slice(*np.searchsorted(rows, np.array([south, north + 1], np.int32)))]
            runs = runs[(runs["col"] >= west) & (runs["col"] <= east)]
        if self.parts:
            runs = runs[np.isin(runs["part"], self.parts)]
        return np.array(runs[runs["ground"] == 1] if ground_only else runs)

    def _load(self, runs: Array) -> Points:
        """Runs of one part, in the order of the file."""
        starts, counts = runs["start"].astype(np.int64), runs["count"]
        ends = starts + counts
        apart = starts[1:] != ends[:-1]
        stretches = list(zip(starts[np.r_[True, apart]], ends[np.r_[apart, True]]))
        columns, offset = [], 0
        with open(self.folder / f"{runs['part'][0]}.points", "rb", buffering=0) as file:
            for dtype in _COLUMN_TYPES[: None if self.with_lines else -1]:
                column, filled = np.empty(counts.sum(), dtype), 0
                for start, end in stretches:
                    file.seek(offset + start * column.itemsize)
                    file.readinto(column[filled : filled + end - start].data)
                    filled += end - start
                columns.append(column)
                offset += int(runs["size"][0]) * column.itemsize
        for axis, name in enumerate(("col", "row")):
            corners = np.repeat(runs[name] * float(1 << _BUCKET_BITS), counts)
            columns[axis] = (corners + columns[axis]) / 1000
        return Points(*columns)


def _pair_keys(row: Array, col: Array) -> Array:
    return (row.astype(np.int64) << 32) + col


def _in_columns(voxels: Array, west: int, south: int, east: int, north: int) -> Array:
    row, col = voxels[:, 0], voxels[:, 1]
    return (row >= south) & (row < north) & (col >= west) & (col < east)
