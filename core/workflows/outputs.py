"""Writing a job's rasters."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path

from ..arrays import PathLike
from ..io.frame import Frame
from ..io.rasters import CHUNK_CELLS, write_raster
from ..raster.grid import Surface, Window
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
