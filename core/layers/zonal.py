"""Measuring a surface in zones of any size, block by block."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import Array, PathLike
from ..engine.job import Job
from ..engine.scratch import load_arrays, save_arrays
from ..engine.stages import Stage
from ..errors import CrownwiseError
from ..geometry.polygon_cells import cells_inside
from ..geometry.polygons import Polygons, around, touching
from ..io.frame import Frame
from ..raster.grid import Grid, Surface, Window
from ..raster.zonal import Tally
from ..settings.analysis import ZoneSettings
from ..text import tr
from .tree_batch import batch_path
from .zones import Zones, grid_zones, read_zones

#: Gives further rasters for a block. If it gives too few, the last one is repeated.
Layers = Callable[[Window], Iterable[Array]]


@dataclass(frozen=True)
class ZoneFigures:
    zones: Zones
    #: Those of `Tally.statistics` and `data_area`, per zone; NaN where it has no data.
    figures: dict[str, Array]
    #: The root mean square (zones, layers) of each further layer.
    layers: Array


def raster_zones(
    job: Job,
    zones: PathLike | None,
    settings: ZoneSettings,
    footprint: Array,
    grid: Grid,
    frame: Frame,
) -> Zones:
    """The user's zones, or else a grid over the boxes `footprint`."""
    if zones:
        return read_zones(job, zones, frame, around(footprint))
    if 0 < settings.cell_size < grid.cell:
        raise CrownwiseError(
            tr(
                "Grid cells of {size:g} m are smaller than the raster's own {cell:g} m. "
                "Use larger cells."
            ).format(size=settings.cell_size, cell=grid.cell)
        )
    return grid_zones(settings.cell_size, footprint, frame)


def measure_zones(
    job: Job,
    surface: Surface,
    zones: Zones,
    layers: Layers | None = None,
    layer_count: int = 0,
) -> ZoneFigures:
    """Statistics of the raster cells centred in each zone. Empty grid squares are dropped."""
    grid, folder = surface.grid, job.folder / "zones"
    near = {b: touching(zones.boxes, grid.part(b).bounds) for b in job.blocks(surface)}
    near = {block: numbers for block, numbers in near.items() if len(numbers)}
    block_counts = np.bincount(
        np.concatenate([np.empty(0, np.int64), *near.values()]), minlength=len(zones)
    )
    tasks = [(b, n, zones.polygons.subset(n), block_counts[n] == 1) for b, n in near.items()]
    work = partial(_measure_block, surface, layers, layer_count, folder)
    job.stage(Stage.ZONES, work, tasks)
    stored = (load_arrays(batch_path(folder, block)) for block in near)
    tracked = job.track(Stage.ZONE_SUMS, stored, len(tasks))
    figures, squares = _joined(tracked, block_counts, layer_count)
    cells = figures.pop("cells")
    figures["data_area"] = np.nan_to_num(cells) * surface.grid.cell**2
    filled, spread = figures["data_area"] > 0, np.sqrt(squares / cells[:, None])
    if zones.layer is None:
        if not filled.any():
            job.warn(tr("The raster holds only NoData, so there is nothing to measure."))
        figures = {name: values[filled] for name, values in figures.items()}
        return ZoneFigures(zones.only(filled), figures, spread[filled])
    if not filled.all():
        note = tr("{count} zones hold no raster cell with data. Their figures stay empty.")
        job.warn(note.format(count=np.count_nonzero(~filled)))
    return ZoneFigures(zones, figures, spread)


def _joined(
    blocks: Iterable[dict[str, Array]], block_counts: Array, layer_count: int
) -> tuple[dict[str, Array], Array]:
    """Add up the blocks. A zone's tally is held in memory only until its last block is in."""
    names = Tally.of(np.empty(0), np.empty(0)).statistics()[1]
    figures = {name: np.full(len(block_counts), np.nan) for name in names}
    squares, waiting = np.zeros((len(block_counts), layer_count)), block_counts.copy()
    pending: dict[int, Tally] = {}

    def keep(numbers: Array, values: dict[str, Array]) -> None:
        for name, column in figures.items():
            column[numbers] = values[name]

    for stored in blocks:
        keep(stored["whole"], stored)
        squares[stored["numbers"]] += stored["squares"]
        waiting[stored["numbers"]] -= 1
        for zone, part in Tally(stored["keys"], stored["counts"]).by_zone().items():
            pending[zone] = Tally.merged([pending[zone], part]) if zone in pending else part
        finished = [pending.pop(zone) for zone in list(pending) if not waiting[zone]]
        if finished:
            keep(*Tally.merged(finished).statistics())
    return figures, squares


def _measure_block(
    surface: Surface,
    layers: Layers | None,
    layer_count: int,
    folder: Path,
    task: tuple[Window, Array, Polygons, Array],
) -> None:
    """Saves the figures of whole zones, the tally of the others, and the layers' squares."""
    block, numbers, polygons, is_in_one_block = task
    values = surface.read(block).ravel()
    owners, cells = cells_inside(polygons, surface.grid, block)
    present = ~np.isnan(values[cells])
    owners, cells = owners[present], cells[present]
    sums = np.zeros((len(numbers), layer_count))
    for number, layer in enumerate(layers(block) if layers and len(cells) else ()):
        squares = layer.ravel()[cells].astype(float) ** 2
        sums[:, number:] = np.bincount(owners, squares, len(sums))[:, None]
    whole, rest = (
        Tally.of(numbers[owners[chosen]], values[cells[chosen]])
        for chosen in (is_in_one_block[owners], ~is_in_one_block[owners])
    )
    finished, figures = whole.statistics()
    totals = {"numbers": numbers, "squares": sums, "whole": finished}
    save_arrays(batch_path(folder, block), {**totals, **figures, **rest._asdict()})
