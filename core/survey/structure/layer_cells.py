"""The canopy layers of a grid's cells, block by block."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...engine.scratch import load_arrays, save_arrays
from ...engine.stages import Stage
from ...geometry.polygons import rectangles
from ...io.frame import Frame
from ...io.vectors import field_types, polygon_wkb, write_features
from ...layers.tree_batch import batch_path
from ...points import Points
from ...raster.grid import Grid, Window
from ...settings.structure import LayerSettings
from ...structure.layers import BIN, STRUCTURES, find_layers
from ...structure.voxels import Voxels, voxel_width_for
from ...surface.binning import cell_numbers
from ..survey import Survey

# Whether a place was scanned is judged in squares of about this many voxels across.
_SCANNED_VOXELS = 5
# Slivers along the survey's edge say nothing about a stand: a cell needs more than one row of
# those squares, and more than this share of them.
_LEAST_SCANNED = 0.15


def analyse_block(
    survey: Survey, grid: Grid, settings: LayerSettings, folder: Path, block: Window
) -> None:
    cells = grid.part(block)
    side = max(round(grid.cell / voxel_width_for(survey.points.point_density)), 1)
    squares = max(round(side / _SCANNED_VOXELS), 2)
    scanned = np.zeros((block.rows, squares, block.cols, squares), bool)

    def batches() -> Iterator[Points]:
        for points in survey.point_heights(cells.bounds):
            scanned.ravel()[cell_numbers(points, cells.split(squares))] = True
            yield points

    voxels = Voxels.of(batches(), cells.split(side), round(BIN * 100), settings.min_height)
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
    if area := survey.area:
        kept &= area.holds(*cells.xy(rows, cols))
    save_arrays(batch_path(folder, block), {name: values[kept] for name, values in arrays.items()})


def save_layer_cells(
    job: Job, path: PathLike, blocks: list[Path], grid: Grid, frame: Frame, keys: Array, most: int
) -> None:
    fields = field_types(_columns(load_arrays(blocks[0]), keys, most))
    with write_features(job.output(path), "polygon", frame.crs, fields) as writer:
        for cells in job.track(Stage.WRITE_POLYGONS, map(load_arrays, blocks), len(blocks)):
            columns = _columns(cells, keys, most)
            squares = rectangles(grid.boxes(*np.divmod(cells["key"], grid.cols)))
            writer.add(polygon_wkb(squares, frame), columns, columns["cell_id"])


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
