"""Writing a job's rasters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Array, PathLike
from ..io.frame import Frame
from ..io.rasters import CHUNK_CELLS, write_raster
from ..raster.grid import Grid, Surface, Window
from ..text import tr
from .job import Job
from .second_thread import SecondThread


def save_raster(
    job: Job,
    path: PathLike | None,
    surface: Surface,
    frame: Frame,
    share: float = 1.0,
    unit: str = "m",
) -> None:
    """Write `surface` to the declared output `path`, if there is one."""
    if path:
        windows = surface.grid.blocks(CHUNK_CELLS, surface.footprint())
        tracked = job.track(tr("Writing a raster"), windows, len(windows), share)
        _write(job.output(path), surface, frame, tracked, unit)


def start_saving_raster(
    job: Job, beside: SecondThread, path: PathLike, surface: Surface, frame: Frame
) -> Callable[[], None]:
    """Like `save_raster`, but in the second thread. Returns what waits for it."""

    def windows() -> Iterator[Window]:
        for window in surface.grid.blocks(CHUNK_CELLS, surface.footprint()):
            beside.check()
            yield window

    return beside.start(partial(_write, job.output(path), surface, frame, windows(), "m"))


def _write(
    path: Path, surface: Surface, frame: Frame, windows: Iterable[Window], unit: str
) -> None:
    integer = surface.read(Window(0, 0, 1, 1)).dtype.kind != "f"
    chunks = ((window, surface.read(window)) for window in windows)
    write_raster(path, surface.grid, frame, chunks, integer, unit)


def save_bands(
    job: Job,
    path: PathLike,
    grid: Grid,
    frame: Frame,
    names: Sequence[str],
    blocks: Sequence[Window],
    values_of: Callable[[Window], Array],
    share: float,
) -> None:
    """`values_of` gives a block as (bands, rows, columns)."""
    members: dict[Window, list[Window]] = {}
    for block in blocks:
        rows = range(block.row // CHUNK_CELLS * CHUNK_CELLS, block.row + block.rows, CHUNK_CELLS)
        cols = range(block.col // CHUNK_CELLS * CHUNK_CELLS, block.col + block.cols, CHUNK_CELLS)
        for chunk in (Window(row, col, CHUNK_CELLS, CHUNK_CELLS) for row in rows for col in cols):
            members.setdefault(chunk.clipped(grid.whole), []).append(block)

    def filled(chunk: Window) -> tuple[Window, Array]:
        values = np.full((len(names), *chunk.shape), np.nan, dtype=np.float32)
        for block in members[chunk]:
            shared = block.clipped(chunk)
            values[(..., *shared.within(chunk))] = values_of(block)[(..., *shared.within(block))]
        return chunk, values

    chunks = job.track(tr("Writing a raster"), sorted(members), len(members), share)
    write_raster(job.output(path), grid, frame, map(filled, chunks), unit="", bands=names)
