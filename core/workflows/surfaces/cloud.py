"""The first stage of every job on airborne points: decode them once into the work folder."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import Any

import numpy as np

from ...arrays import Array, Bounds, PathLike
from ...errors import FileError
from ...io.crs_checks import check_joins
from ...io.frame import METRES_PER_UNIT, Frame
from ...io.points import PointFile, PointPart, parts_of, read_header
from ...io.vectors import Area
from ...paths import SharedPath, shareable
from ...points import GROUND_CLASS
from ...raster.grid import Grid
from ...surface.cloud_statistics import SPARSE_DENSITY, is_normalised, pulse_density
from ...text import tr
from ...tiling.point_store import BUCKET_METRES, POINT_BYTES, PointStore, write_part
from ..inputs import open_layer, review_point_files, warn_without_crs
from ..job import Job
from .damaged_tiles import skip_or_stop
from .fetching import gathered, needed_parts
from .tile_checks import Tile, review_tiles

_STRAY_TILE_BUCKETS = 16


@dataclass(frozen=True)
class Cloud:
    """A decoded survey without its noise and withheld points. All figures are measured."""

    source: PathLike
    points: PointStore
    frame: Frame
    bounds: Bounds
    count: int
    #: The LAS classes that occur.
    classes: frozenset[int]
    #: Distinct first returns per square metre.
    density: float
    looks_normalised: bool
    area: Area | None = None

    @property
    def has_ground_class(self) -> bool:
        return GROUND_CLASS in self.classes


def open_point_files(
    job: Job,
    source: PathLike,
    area: PathLike | None = None,
    frame: Frame | None = None,
    only_to_look: bool = False,
) -> tuple[list[PointFile], Frame]:
    """The headers of the files with points, and `frame` or that of the first with a CRS."""
    paths = gathered(job, source, area, only_to_look)
    z_unit, files = METRES_PER_UNIT.get(job.options.height_unit), []
    assigned = job.options.assigned_to(source)
    if assigned.point_filter:
        note = tr("Points that fail the layer's filter ({condition}) count as withheld.")
        job.info(note.format(condition=assigned.point_filter))
    for path in paths:
        job.check_cancelled()
        try:
            files.append(read_header(path, job.options.crs, z_unit, assigned))
        except FileError as error:
            skip_or_stop(job, error, len(paths) + len(job.damaged) > 1)
    files = [file for file in files if file.count]
    if not files:
        raise _no_points(job, source)
    first = next((file for file in files if file.crs), files[0])
    if frame is None:
        warn_without_crs(job, source, first.crs)
        west, south, east, north = first.bounds
        frame = Frame.for_data(first.crs, (west + east) / 2, (south + north) / 2)
    else:
        check_joins(first.path, first.crs, frame)
    return review_point_files(job, files, frame), frame


def load_cloud(
    job: Job, source: PathLike, area_source: PathLike | None = None, frame: Frame | None = None
) -> Cloud:
    """Decode any points input; with an area of interest, only in and around that."""
    files, frame = open_point_files(job, source, area_source, frame)
    area = Area.of(open_layer(job, area_source, frame)) if area_source else None
    with job.portion(0.95):
        results = _decode(job, files, frame, area)
    filled = [part for part, result in results.items() if result["kept"]]
    if not filled:
        raise area.misses_data() if area and not job.damaged else _no_points(job, source)
    total = {key: sum(r[key] for r in results.values()) for key in ("kept", "noise", "withheld")}
    job.info(
        tr(
            "Read {kept:,} points. Left out {noise:,} noise points (classes 7 and 18) "
            "and {withheld:,} withheld points."
        ).format(**total)
    )
    store = PointStore.from_parts(job.folder / "points", filled)
    buckets = store.footprint()
    # The buckets lack remote points; the parts' bounds are exact.
    bounds = _shared_bounds(np.array([results[part]["bounds"] for part in filled]), buckets)
    if area and len(area.near(bounds, 0)) == 0:
        raise area.misses_data()
    strays = total["kept"] - store.count() + _leave_out_strays(job, store, bounds, buckets)
    if strays:
        job.info(
            tr("Left out {count:,} stray points far from all others, such as birds or fog.").format(
                count=strays
            )
        )
    samples = [points for points in map(store.read, store.sampled_bounds()) if len(points)]
    density, tiles = pulse_density(samples), _tiles(filled, results)
    job.check.density, job.check.footprint = density, buckets
    if density < SPARSE_DENSITY:
        warning = tr(
            "{path} has only {density:.2f} pulses per square metre. Single trees cannot be told "
            "apart, so many will be missed, and heights come out too low. Use a denser scan."
        )
        job.warn(warning.format(path=source, density=density))
    some_hold_elevations = len(tiles) > 1 and review_tiles(job, store, tiles)
    return Cloud(
        shareable(source),
        store,
        frame,
        bounds,
        total["kept"],
        frozenset(code for tile in tiles for code in tile.classes),
        density,
        is_normalised(samples) and not some_hold_elevations,
        area,
    )


def parts_to_copy(
    job: Job, files: list[PointFile], frame: Frame, area: Area | None
) -> list[PointPart]:
    """All parts, or those that may hold points in or around the area."""
    if area is None:
        return parts_of(files)
    near = [file for file in files if len(files) == 1 or _may_reach(file, frame, area)]
    return needed_parts(job, near, frame, area, is_survey=False)


def _tiles(parts: list[int], results: dict[int, dict[str, Any]]) -> list[Tile]:
    tiles = []
    for path, group in groupby(parts, key=lambda part: results[part]["path"]):
        own = tuple(group)
        boxes = np.array([results[part]["bounds"] for part in own])
        classes = frozenset(code for part in own for code in results[part]["classes"])
        tiles.append(Tile(SharedPath(path), own, _shared_bounds(boxes, boxes), classes))
    return tiles


def _decode(
    job: Job, files: list[PointFile], frame: Frame, area: Area | None
) -> dict[int, dict[str, Any]]:
    """What each part held, by its number, without the parts of damaged files."""
    is_survey = len(files) + len(job.damaged) > 1
    if area and is_survey:
        files = [file for file in files if _may_reach(file, frame, area)]
    for damage in filter(None, (file.damage for file in files)):
        skip_or_stop(job, damage, is_survey)
    if not area:
        job.require_room(sum(file.count for file in files) * POINT_BYTES)
    parts = needed_parts(job, files, frame, area, is_survey)
    go_on = is_survey and job.options.skip_damaged
    decode = partial(_decode_part, job.folder / "points", frame, area, go_on)
    try:
        results = job.stage("decode", tr("Reading points"), decode, list(enumerate(parts)))
    except FileError as error:
        skip_or_stop(job, error, is_survey)
        raise
    for result in results:
        if "damaged" in result:
            skip_or_stop(job, FileError(*result["damaged"]), is_survey)
    damaged = {error.path for error in job.damaged}
    return {n: result for n, result in enumerate(results) if str(parts[n].file.path) not in damaged}


def _may_reach(file: PointFile, frame: Frame, area: Area) -> bool:
    has_extent = file.bounds[:2] != file.bounds[2:]
    return not has_extent or len(area.near(frame.bounds_to_metres(file.bounds, file.crs))) > 0


def _decode_part(
    folder: Path,
    frame: Frame,
    area: Area | None,
    go_on: bool,
    task: tuple[int, PointPart],
) -> dict[str, Any]:
    number, part = task
    try:
        points, noise, withheld = part.usable_points(frame)
    except FileError as error:
        if not go_on:
            raise
        return {"damaged": list(error.args)}
    if area:
        points = points[area.surrounds(points.x, points.y)]
    result: dict[str, Any] = {"kept": len(points), "noise": noise, "withheld": withheld}
    if len(points):
        result["path"] = str(part.file.path)
        result["bounds"] = write_part(folder, number, points)
        result["classes"] = points.classes()
    return result


def _shared_bounds(first: Array, second: Array) -> Bounds:
    """Where the bounds of two sets of boxes (n, 4) overlap."""
    west, south = np.maximum(first.min(axis=0), second.min(axis=0))[:2].tolist()
    east, north = np.minimum(first.max(axis=0), second.max(axis=0))[2:].tolist()
    return west, south, east, north


def _leave_out_strays(job: Job, store: PointStore, bounds: Bounds, buckets: Array) -> int:
    """Drop points far from all others from the store, and return how many they were."""
    grid = Grid.covering(bounds, BUCKET_METRES)
    tiles = [grid.part(block).bounds for block in grid.blocks(_STRAY_TILE_BUCKETS, buckets)]
    found = job.stage("strays", tr("Looking for stray points"), store.find_strays, tiles, 0.05)
    voxels = [voxel for tile in found for voxel in tile]
    store.leave_out(voxels)
    return sum(voxel[3] for voxel in voxels)


def _no_points(job: Job, source: PathLike) -> FileError:
    if job.damaged:
        return job.damaged[0]
    return FileError(
        source,
        tr("It holds no points, apart from noise and withheld ones."),
        tr("Choose a file that covers your forest."),
    )
