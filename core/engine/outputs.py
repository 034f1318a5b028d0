"""Writing a job's rasters."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import chain, islice

import numpy as np

from ..arrays import Array, PathLike
from ..io.frame import Frame
from ..io.rasters import CHUNK_CELLS, write_raster
from ..raster.grid import Grid, Surface, Window
from .job import Job
from .stages import Stage


def save_raster(
    job: Job, path: PathLike | None, surface: Surface, frame: Frame, unit: str = "m"
) -> None:
    """Write `surface` to the declared output `path`, if there is one."""
    if path:
        windows = surface.grid.blocks(CHUNK_CELLS, surface.footprint())
        integer = surface.read(Window(0, 0, 1, 1)).dtype.kind != "f"
        chunks = (
            (x, surface.read(x)) for x in job.track(Stage.WRITE_RASTER, windows, len(windows))
        )
        # The stage begins here, before GDAL is switched to exceptions for this thread.
        begun = chain(list(islice(chunks, 1)), chunks)
        write_raster(job.output(path), surface.grid, frame, begun, integer, unit)


def save_bands(
    job: Job,
    path: PathLike,
    grid: Grid,
    frame: Frame,
    names: Sequence[str],
    blocks: Sequence[Window],
    values_of: Callable[[Window], Array],
) -> None:
    """`values_of` gives a block as (bands, rows, columns)."""
    members: dict[Window, list[Window]] = {}
    for block in blocks:
        for chunk in block.tiles(CHUNK_CELLS, CHUNK_CELLS):
            members.setdefault(chunk.clipped(grid.whole), []).append(block)

    def filled(chunk: Window) -> tuple[Window, Array]:
        values = np.full((len(names), *chunk.shape), np.nan, dtype=np.float32)
        for block in members[chunk]:
            shared = block.clipped(chunk)
            values[(..., *shared.within(chunk))] = values_of(block)[(..., *shared.within(block))]
        return chunk, values

    chunks = job.track(Stage.WRITE_RASTER, sorted(members), len(members))
    write_raster(job.output(path), grid, frame, map(filled, chunks), unit="", bands=names)
