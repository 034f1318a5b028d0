"""A grid of cells, each with its canopy layers and how they lie."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...geometry.polygons import Polygons, single_rings
from ...io.formats import VECTOR, driver_for
from ...io.frame import Frame
from ...io.vectors import check_cell_size, field_types, polygon_wkb, write_features
from ...points import Points
from ...raster.grid import Grid, Window
from ...settings.run import RunOptions
from ...settings.structure import LayerSettings
from ...structure.layers import BIN, STRUCTURES, find_layers
from ...structure.voxels import Voxels, voxel_width_for
from ...surface.binning import cell_numbers
from ...text import tr
from ...tiling.feedback import Feedback
from ...tiling.scratch import load_arrays, save_arrays
from ..data_check import JobResult
from ..job import Job, start_job
from ..trees.tree_blocks import batch_path
from .canopy_layers_report import save_layer_report
from .vegetation import Vegetation, open_vegetation

# Whether a place was scanned is judged in squares of about this many voxels across.
_SCANNED_VOXELS = 5
# Slivers along the survey's edge say nothing about a stand: a cell needs more than one row of
# those squares, and more than this share of them.
_LEAST_SCANNED = 0.15
# The layers whose fields are always there; more are added where a cell has more.
_LAYER_FIELDS = 3


@dataclass(frozen=True)
class LayersResult(JobResult):
    cell_count: int
    #: The cells of each value of the field `structure`.
    structures: dict[str, int]


def map_canopy_layers(
    *,
    points: PathLike,
    dtm: PathLike | None = None,
    area: PathLike | None = None,
    output: PathLike | None = None,
    report: PathLike | None = None,
    settings: LayerSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> LayersResult:
    """Count the canopy layers in each cell of a grid, and tell whether they lie over one another.

    Parameters
    ----------
    points : path
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc. It may hold elevations or
        heights above ground.
    dtm : path, optional
        A terrain model to use instead of the cloud's own ground.
    area : path, optional
        Polygons. Only cells whose centres lie in them are analysed.
    output : path, optional
        Output: a square for each cell with points. It has `layer_count`, its class as
        `structure`, and each layer's lowest and highest height in metres and cover from 0 to 1.
    report : path, optional
        Output: an HTML page with height profiles.
    settings : LayerSettings, optional
        The cell size in metres, and what counts as a layer.
    options : RunOptions, optional
        Threads, block size, work folder and the CRS of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    LayersResult
        `cell_count`, and as `structures` the number of cells of each class.

    Raises
    ------
    CrownwiseError
        If an input cannot be used or an output cannot be written, or if the ground does not fit
        the points. No output is written then.
    CancelledError
        If `feedback` cancels the run.

    Examples
    --------
    >>> from crownwise.core.workflows import map_canopy_layers
    >>> result = map_canopy_layers(points="forest.laz", output="layers.gpkg")
    >>> result.cell_count > 0
    True
    """
    settings = settings or LayerSettings()
    check_cell_size(settings.cell_size, area)
    with start_job([points, dtm, area], [output, report], settings, options, feedback) as job:
        if output:
            driver_for(output, VECTOR)
        with job.portion(0.55):
            vegetation = open_vegetation(job, points, dtm, settings.ground, area)
        grid = Grid.covering(vegetation.cloud.bounds, settings.cell_size)
        blocks, folder = vegetation.blocks(job, grid), job.folder / "layers"
        work = partial(_analyse_block, vegetation, grid, settings, folder)
        job.stage("layers", tr("Finding canopy layers"), work, blocks, 0.4)
        paths = [batch_path(folder, block) for block in blocks]
        keys, structure, layer_counts = (
            np.concatenate([load_arrays(path, name)[name] for path in paths])
            for name in ("key", "structure", "layer_count")
        )
        order = np.argsort(keys)
        keys, structure = keys[order], structure[order]
        if len(keys):
            job.info(tr("Analysed {count:,} cells.").format(count=len(keys)))
        else:
            job.warn(tr("No cell has enough points. Use smaller cells."))
        if output:
            most = max(int(layer_counts.max(initial=0)), _LAYER_FIELDS)
            _save_cells(job, output, paths, grid, vegetation.cloud.frame, keys, most)
        if report:
            save_layer_report(job, report, points, paths, keys, structure, settings)
    counts = np.bincount(structure, minlength=len(STRUCTURES)).tolist()
    return job.with_warnings(LayersResult(len(keys), dict(zip(STRUCTURES, counts))))


def _analyse_block(
    vegetation: Vegetation, grid: Grid, settings: LayerSettings, folder: Path, block: Window
) -> None:
    cells = grid.part(block)
    side = max(round(grid.cell / voxel_width_for(vegetation.density)), 1)
    squares = max(round(side / _SCANNED_VOXELS), 2)
    scanned = np.zeros((block.rows, squares, block.cols, squares), bool)

    def batches() -> Iterator[Points]:
        for points in vegetation.batches(cells.bounds):
            scanned.ravel()[cell_numbers(points, _divided(cells, squares))] = True
            yield points

    voxels = Voxels.of(batches(), _divided(cells, side), round(BIN * 100), settings.min_height)
    with_data = scanned.mean(axis=(1, 3)).ravel()
    found = find_layers(voxels, side, with_data, settings)
    rows, cols = np.divmod(np.arange(len(with_data)), block.cols)
    layer_count = np.bincount(found.layers.cell, minlength=len(with_data))
    rank = np.arange(len(found.layers.cell)) - found.layers.cell.searchsorted(found.layers.cell)
    layers = np.full((len(with_data), layer_count.max(), 3), np.nan)
    layers[found.layers.cell, rank] = np.column_stack(found.layers[1:])
    arrays = {
        "key": (rows + block.row) * grid.cols + cols + block.col,
        "layer_count": layer_count,
        "structure": found.structure,
        "overlap": found.overlap,
        "scanned": with_data,
        "layers": layers,
        "profile": found.profile.astype(np.int32),
    }
    kept = with_data > max(_LEAST_SCANNED, 1 / squares)
    if area := vegetation.cloud.area:
        kept &= area.holds(*cells.xy(rows, cols))
    save_arrays(batch_path(folder, block), {name: values[kept] for name, values in arrays.items()})


def _divided(grid: Grid, parts: int) -> Grid:
    return Grid(grid.west, grid.north, grid.cell / parts, grid.rows * parts, grid.cols * parts)


def _save_cells(
    job: Job, path: PathLike, blocks: list[Path], grid: Grid, frame: Frame, keys: Array, most: int
) -> None:
    fields = field_types(_columns(load_arrays(blocks[0]), keys, most))
    with write_features(job.output(path), "polygon", frame.crs, fields) as writer:
        for cells in job.track(tr("Writing cells"), map(load_arrays, blocks), len(blocks), 0.05):
            columns = _columns(cells, keys, most)
            writer.add(
                polygon_wkb(_squares(grid, cells["key"]), frame), columns, columns["cell_id"]
            )


def _columns(cells: dict[str, Array], keys: Array, most: int) -> dict[str, Array]:
    columns = {
        "cell_id": keys.searchsorted(cells["key"]) + 1,
        "layer_count": cells["layer_count"],
        "structure": np.array(STRUCTURES)[cells["structure"]],
        "overlap": cells["overlap"].round(3),
        "scanned": cells["scanned"].round(3),
    }
    missing = ((0, 0), (0, max(most - cells["layers"].shape[1], 0)), (0, 0))
    layers = np.pad(cells["layers"], missing, constant_values=np.nan).round(3)
    for rank in range(most):
        for number, name in enumerate(("min", "max", "cover")):
            columns[f"layer{rank + 1}_{name}"] = layers[:, rank, number]
    return columns


def _squares(grid: Grid, keys: Array) -> Polygons:
    rows, cols = np.divmod(keys[:, None], grid.cols)
    x, y = grid.xy(rows + np.array([1, 1, -1, -1, 1]) / 2, cols + np.array([-1, 1, 1, -1, -1]) / 2)
    return single_rings(x, y)
