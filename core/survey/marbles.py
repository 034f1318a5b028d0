"""The steps of marble rolling as layers: each marble's projection, and the seeds made of them."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ..arrays import PathLike
from ..engine.job import Job
from ..engine.scratch import block_name, load_arrays, save_arrays
from ..engine.stages import Stage
from ..geometry.outlines import trace_outlines
from ..geometry.polygons import single_rings
from ..io.vectors import polygon_wkb, write_features
from ..layers.tree_batch import TreeBatch, batch_path
from ..layers.tree_map import TreeMap
from ..raster.grid import Window
from ..settings.trees import TopSettings
from ..surface.mask import canopy_mask
from ..trees.marble import margin
from ..trees.marble.seeds import marble_layers, marble_seeds
from .survey import Survey

_LAYER_FIELDS = dict.fromkeys(("marble", "seat"), float)
_CIRCLE = np.exp(2j * np.pi * (np.arange(17) % 16) / 16)


def save_marble_outputs(
    job: Job,
    survey: Survey,
    found: TreeMap,
    settings: TopSettings,
    seeds: PathLike | None,
    marbles: PathLike | None,
) -> None:
    """The seeds get the `tree_id` of their tops in `found`."""
    folder = job.folder / "marbles"
    work = partial(_roll_block, survey, settings, folder, bool(seeds), bool(marbles))
    job.stage(Stage.MARBLES, work, found.blocks)
    if seeds:
        replace(found, folder=folder).save(job, None, seeds)
    if not marbles:
        return
    with write_features(job.output(marbles), "polygon", found.frame.crs, _LAYER_FIELDS) as writer:
        for block in job.track(Stage.WRITE_POLYGONS, found.blocks, len(found.blocks)):
            stored = load_arrays(_layer_path(folder, block))
            rims = stored["place"][:, None] + stored["seat"][:, None] * _CIRCLE
            circles = polygon_wkb(single_rings(rims.real, rims.imag), found.frame)
            writer.add(circles, {name: stored[name].round(3) for name in _LAYER_FIELDS})


def _layer_path(folder: Path, block: Window) -> Path:
    return folder / f"{block_name(block)}_layers.npz"


def _roll_block(
    survey: Survey, settings: TopSettings, folder: Path, seeds: bool, marbles: bool, block: Window
) -> None:
    grid, rules = survey.grid, (settings.marble, settings.min_height)
    window = grid.around(block, margin(settings.marble, grid.cell))
    patch = survey.patch(window, True)
    surface = patch.heights, patch.grid, canopy_mask(patch.heights, patch.grid, *rules)
    if seeds:
        found = marble_seeds(*surface, *rules)
        rows, cols = found.rows + window.row, found.cols + window.col
        own = np.r_[False, block.holds(rows, cols)]
        present, outlines = trace_outlines(found.labels, grid, window, own)
        rows, cols = rows[present - 1].astype(np.int64), cols[present - 1]
        columns = {"area": outlines.areas().round(3)}
        batch = TreeBatch(rows * grid.cols + cols, *grid.xy(rows, cols), columns, outlines)
        batch.save(batch_path(folder, block))
    if marbles:
        rows, cols, radius, seat = marble_layers(*surface, *rules)
        rows, cols = rows + window.row, cols + window.col
        # A pooled square can reach beyond the raster's edge.
        own = block.holds(rows.clip(0, grid.rows - 1), cols.clip(0, grid.cols - 1))
        x, y = grid.xy(rows[own], cols[own])
        arrays = {"place": x + 1j * y, "marble": radius[own], "seat": seat[own]}
        save_arrays(_layer_path(folder, block), arrays)
