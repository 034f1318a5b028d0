"""Holding the ground against the evidence of the points, before heights are measured from it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..arrays import Array, Bounds, PathLike
from ..engine.job import Job
from ..engine.point_store import BUCKET_METRES, PointStore
from ..engine.stages import Stage
from ..errors import FileError
from ..geometry.polygons import touching
from ..raster.grid import Grid, Surface
from ..raster.reducers import first_of_each
from ..raster.views import Level, Resampled, Sum, sample
from ..surface.binning import lowest_per_cell
from ..surface.built_classes import ROOF_CLASSES
from ..surface.ground_evidence import (
    SQUARE_CELLS,
    floor_counts,
    floor_level,
    ground_offset,
    seen_squares,
    sees_no_ground,
    stem_points,
)
from ..surface.terrain import Scatter
from ..text import tr
from .cloud import Cloud

# A terrain model is tried in one bucket of every square of this many.
_PROBE_BUCKETS = 4
_FEW_PROBES, _PROBES_A_TASK, _RASTER_PROBES_ACROSS = 12, 8, 7
# Metres between terrain model and ground: worth a warning overall, in one place, and a refusal.
_OFFSET, _LOCAL_OFFSET, _GROSS_OFFSET = 1.0, 2.0, 5.0
# Even a closed canopy comes closer to the ground than this somewhere.
_HIGHEST_FLOOR = 25.0
# From the air, under 1 % of the points lie on stems, even at this many to the square metre.
_SCAN_DENSITY, _STEM_SHARE, _MOST_STEM_POINTS = 100, 0.015, 500_000


class Probe(NamedTuple):
    """One small square. As an array of floats it can be the result of a stage."""

    west: float
    south: float
    east: float
    north: float
    #: Of the ground above the terrain, NaN if none shows; and whether class 2 says so.
    offset: float = math.nan
    is_classified: float = 0
    #: The least height above the terrain, and the terrain's own median.
    lowest: float = math.nan
    elevation: float = math.nan
    #: Squares of 4 m with points, and with points on the ground.
    squares: float = 0
    seen: float = 0
    #: As from `floor_counts`.
    cells: float = 0
    near: float = 0
    on: float = 0
    points: float = 0
    on_stems: float = 0
    later_returns: float = 0


def _table(rows: Iterable[Sequence[float]]) -> Array:
    """A record for each `Probe`."""
    return np.array(list(map(tuple, rows)), [(name, float) for name in Probe._fields])


def _boxes(probes: Array) -> Array:
    return np.column_stack([probes[name] for name in Probe._fields[:4]])


def probe_ground(job: Job, cloud: Cloud, ground: Surface, is_given: bool) -> Array:
    """A few squares spread over the cloud, and its fullest.

    A ground that `is_given` may lie off the cloud's own, so it is tried every 130 m.
    """
    boxes, counts = cloud.store.footprint(), cloud.store.bucket_counts()
    places = np.floor(boxes[:, :2] / (BUCKET_METRES * _PROBE_BUCKETS) + 1e-6).astype(np.int64)
    fullest = first_of_each(((places[:, 0] << 32) + places[:, 1]) * is_given, -counts)
    spread = cloud.store.sampled_bounds()
    spread = spread if is_given else spread[:: -(-len(spread) // _FEW_PROBES)]
    chosen = sorted({*spread, *map(tuple, boxes[fullest].tolist())})
    tasks = [chosen[n : n + _PROBES_A_TASK] for n in range(0, len(chosen), _PROBES_A_TASK)]
    work = partial(_probe_points, cloud.store, ground, is_given)
    with job.shared("probes", work, tasks):
        results = job.stage(Stage.GROUND_CHECK, work, tasks)
    return _table(row for rows in results for row in rows)


def probe_surface(top: Surface, ground: Surface) -> Array:
    """The same for a surface model, on the grid of `ground`."""
    side, rows = top.grid.cells(SQUARE_CELLS), []
    blocks = top.grid.blocks(side * max(max(top.grid.shape) // (side * 100), 1), top.footprint())
    for number in np.unique(np.linspace(0, len(blocks) - 1, _RASTER_PROBES_ACROSS**2).astype("i8")):
        window = blocks[int(number)]._replace(rows=side, cols=side).clipped(top.grid.whole)
        gaps = top.read(window) - ground.read(window)
        if not np.isnan(gaps).all():
            bounds = top.grid.part(window).bounds
            rows.append(Probe(*bounds, floor_level(gaps), lowest=np.nanpercentile(gaps, 1)))
    return _table(rows)


def fitted_terrain(
    job: Job, dtm: PathLike, terrain: Surface, probes: Array, must_fit: bool = False
) -> tuple[Surface, float]:
    """`terrain`, shifted if the user asks for that or it `must_fit`, and the metres by which the
    ground in the data then lies above it. Warns or refuses where it misses the ground."""
    offsets, is_sure = probes["offset"], probes["is_classified"] > 0
    known = is_sure if is_sure.any() else ~np.isnan(offsets)
    is_shown = is_sure.any() or 4 * known.sum() >= max(len(known), 1)
    offset = float(np.median(offsets[known])) if is_shown else 0.0
    is_shifted = is_shown and (must_fit or job.options.shift_terrain)
    if is_shifted:
        note = tr("The terrain model is shifted by {offset:+.2f} m, onto the ground in the data.")
        job.info(note.format(offset=offset))
    elif abs(offset) > _OFFSET:
        cause = tr(
            "The ground does not fit: in the data it lies {offset:+.1f} m from this terrain model, "
            "and every height would be as far out. The two may use different vertical datums."
        ).format(offset=offset)
        remedy = tr(
            'Switch on "Shift the terrain model onto the ground in the data", or correct it.'
        )
        if is_sure.any() and abs(offset) > _GROSS_OFFSET:
            raise FileError(dtm, cause, remedy)
        job.warn(f"{dtm}: {cause} {remedy}")
    elif not is_shown:
        if job.options.shift_terrain:
            job.warn(tr("The data shows too little ground, so the terrain model is not shifted."))
        floor = np.fmin.reduce(probes["lowest"], initial=np.inf)
        if _HIGHEST_FLOOR < floor < np.inf:
            warning = tr(
                "{path}: nothing in the data comes closer to it than {metres:.0f} m. Check that "
                "both use the same vertical datum and unit."
            )
            job.warn(warning.format(path=dtm, metres=floor))

    misfit = offsets - (offset if is_shifted or abs(offset) > _OFFSET else 0)
    # An unclassified sheet above the terrain may be a roof.
    misses = (misfit < -_LOCAL_OFFSET) | ((misfit > _LOCAL_OFFSET) & is_sure)
    if misses.any():
        warning = tr(
            "{path} misses the ground in the data by up to {metres:.0f} m in {count} of {tried} "
            "places tried, so heights there are as far out. Check its unit, its CRS and its age."
        )
        figures = {"metres": np.abs(misfit[misses]).max(), "count": misses.sum()}
        job.warn(warning.format(path=dtm, tried=len(misses), **figures), _boxes(probes[misses]))
    if is_shifted:
        return Sum(terrain, Level(terrain.grid, offset)), 0.0
    return terrain, offset if is_shown else math.nan


def review_scan(job: Job, cloud: Cloud, probes: Array, blind: Array, is_classified: bool) -> None:
    """Note how much ground was seen. `blind` are the boxes (n, 4) known to have none."""
    counts = np.array([probes[name].sum() for name in ("cells", "near", "on")]).reshape(3, 1, 1)
    # Image matching gives single returns, and its software may class low foliage as ground.
    if is_classified and not probes["later_returns"].any() and sees_no_ground(counts).all():
        blind = cloud.store.footprint()
    is_blind = np.array([len(touching(blind, box)) > 0 for box in _boxes(probes)], dtype=bool)
    if probes["squares"].any():
        job.check.ground_seen = float(probes["seen"][~is_blind].sum() / probes["squares"].sum())
    if len(blind):
        warning = tr(
            "{path} shows no ground in all or part of its area: its lowest points look like "
            "foliage, as in a closed canopy from images or a cloud filtered by height. Trees "
            "there come out too low. Give a terrain model, or, if its heights are already above "
            'the ground, set "Ground" to say so.'
        )
        job.warn(warning.format(path=cloud.source), blind)
    if probes["on_stems"].sum() > _STEM_SHARE * probes["points"].sum():
        warning = tr(
            "{path} looks like a scan from the ground, with many points on stems. Such scans "
            "miss tree tops, and trees found from above in them are not to be trusted. Use "
            '"Find stems in a terrestrial scan".'
        )
        job.warn(warning.format(path=cloud.source))


def _probe_points(
    store: PointStore, ground: Surface, is_given: bool, boxes: list[Bounds]
) -> list[list[float]]:
    """A `Probe` for each box that has points and ground."""
    probes = []
    for bounds in boxes:
        points, grid = store.read(bounds), Grid.covering(bounds, 1.0)
        terrain = Resampled(ground, grid).read(grid.whole).astype(float)
        if not len(points) or np.isnan(terrain).all():
            continue
        lowest = lowest_per_cell([points], grid)
        gaps = Scatter.of(lowest).above(terrain)
        offset = ground_offset(points, grid, terrain, gaps) if is_given else (math.nan, False)
        is_whole = not np.isnan(terrain).any()
        floor = floor_counts(lowest, terrain, max(grid.shape)).ravel() if is_whole else np.zeros(3)
        seen = seen_squares(lowest, gaps - np.nan_to_num(offset[0]))
        on_stems, step = 0, len(points) // _MOST_STEM_POINTS + 1
        if len(points) > _SCAN_DENSITY * len(gaps):
            some = points[~np.isin(points.classification, ROOF_CLASSES)][::step]
            on_stems = step * stem_points(some.x, some.y, some.z - sample(ground, some.x, some.y))
        levels = *offset, np.fmin.reduce(gaps), np.nanmedian(terrain)
        counts = len(points), on_stems, np.count_nonzero(~points.is_first_return)
        probes.append([float(value) for value in (*bounds, *levels, *seen, *floor, *counts)])
    return probes
