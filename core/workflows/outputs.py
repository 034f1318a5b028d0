"""Writing a job's rasters."""

from __future__ import annotations

from ..arrays import PathLike
from ..io.frame import Frame
from ..io.raster_output import CHUNK_CELLS, write_raster
from ..text import tr
from ..tiling.grid import Surface, Window
from .job import Job


def save_raster(
    job: Job,
    path: PathLike | None,
    surface: Surface,
    frame: Frame,
    share: float = 1.0,
    unit: str = "m",
) -> None:
    """Write `surface` to the declared output `path`, if there is one."""
    if not path:
        return
    windows = surface.grid.blocks(CHUNK_CELLS, surface.footprint())
    chunks = ((window, surface.read(window)) for window in windows)
    integer = surface.read(Window(0, 0, 1, 1)).dtype.kind != "f"
    tracked = job.track(tr("Writing a raster"), chunks, len(windows), share)
    write_raster(job.output(path), surface.grid, frame, tracked, integer, unit)
