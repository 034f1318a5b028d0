"""Intermediate results in the work folder, written whole or not at all."""

from __future__ import annotations

import os
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from ..arrays import Array
from ..raster.grid import Grid, Window


@contextmanager
def whole_file(path: Path) -> Iterator[BinaryIO]:
    """Open a file that gets its name only once it is complete."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{uuid.uuid4().hex}.partial")
    with open(partial, "wb") as file:
        yield file
    os.replace(partial, path)


def save_arrays(path: Path, arrays: Mapping[str, Any]) -> None:
    with whole_file(path) as file:
        np.savez(file, **arrays)


def load_arrays(path: Path, *names: str) -> dict[str, Array]:
    """The named arrays of a file, or all of them."""
    with np.load(path) as stored:
        return {name: stored[name] for name in names or stored.files}


def block_name(block: Window) -> str:
    return f"{block.row}_{block.col}"


@dataclass(frozen=True)
class ScratchRaster:
    """A `Surface` kept as one file per block of `side` cells; absent blocks cost nothing."""

    folder: Path
    grid: Grid
    side: int
    dtype: str = "float32"

    def write(self, block: Window, values: Array) -> None:
        with whole_file(self._path(block)) as file:
            np.save(file, np.ascontiguousarray(values, dtype=self.dtype))

    def read(self, window: Window) -> Array:
        empty = np.nan if np.dtype(self.dtype).kind == "f" else 0
        values = np.full(window.shape, empty, dtype=self.dtype)
        inside = window.clipped(self.grid.whole)
        for block in () if inside.is_empty else inside.tiles(self.side, self.side):
            if self._path(block).exists():
                shared = block.clipped(inside)
                stored = np.load(self._path(block), mmap_mode="r")
                values[shared.within(window)] = stored[shared.within(block)]
        return values

    def footprint(self) -> Array:
        corners = [path.stem.split("_") for path in self.folder.glob("*.npy")]
        rows, cols = np.array(corners, dtype=np.int64).reshape(-1, 2).T
        last = self.side - 1
        return np.column_stack([*self.grid.xy(rows + last, cols), *self.grid.xy(rows, cols + last)])

    def _path(self, block: Window) -> Path:
        return self.folder / f"{block_name(block)}.npy"
