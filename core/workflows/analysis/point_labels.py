"""A point cloud again, with the number of each point's tree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Array, PathLike
from ...errors import FileError
from ...geometry.overlay import meeting_boxes
from ...geometry.polygon_points import points_in_polygons
from ...geometry.polygons import Polygons
from ...io.crs_checks import no_overlap
from ...io.points import check_point_output
from ...io.vectors import Area, Layer, whole_polygons
from ...raster.grid import Grid
from ...settings.analysis import PointLabelSettings
from ...settings.run import RunOptions
from ...text import tr
from ...tiling.feedback import Feedback
from ...tiling.polygon_store import PolygonStore
from ...tiling.sorting import distinct_count
from ..data_check import JobResult
from ..features import Features
from ..inputs import open_layer
from ..job import Job, start_job
from ..surfaces.cloud import open_point_files
from ..surfaces.labelled_points import save_labelled_points
from ..tree_reader import chosen_field, standing
from .zones import stream_zones

_BLOCK_METRES = 256
_POINTS_AT_ONCE = 120_000


@dataclass(frozen=True)
class LabelsResult(JobResult):
    point_count: int
    #: The points that belong to a tree.
    labelled_count: int


def label_points(
    *,
    points: PathLike,
    crowns: PathLike,
    output: PathLike,
    area: PathLike | None = None,
    settings: PointLabelSettings | None = None,
    options: RunOptions | None = None,
    feedback: Feedback | None = None,
) -> LabelsResult:
    """Copy a point cloud, giving each point the `tree_id` of the crown that it lies in, or 0.

    Where crowns overlap, the one whose middle is nearest wins, and then the lowest id.

    Parameters
    ----------
    points : path
        A LAS, LAZ, XYZ or PLY file, a folder or ZIP of them, or a .vpc.
    crowns : path
        Crown polygons. Without an id field they are numbered from 1.
    output : path
        Output LAS or LAZ file, with all points and all their attributes.
    area : path, optional
        Polygons. Only the points in and around them are copied.
    settings : PointLabelSettings, optional
        The id field, and whether ground, water and noise points are labelled too.
    options : RunOptions, optional
        Threads, the work folder, and the CRS and height unit of inputs that state none.
    feedback : Feedback, optional
        Receives messages and progress, and can cancel the run.

    Returns
    -------
    LabelsResult
        The number of points, and of those that belong to a tree.

    Raises
    ------
    CrownwiseError
        If an input cannot be read, an output cannot be written, or the crowns do not overlap
        the points.
    CancelledError
        If `feedback` cancels the run. No output is written.

    Examples
    --------
    >>> from crownwise.core.workflows import label_points
    >>> result = label_points(points="forest.laz", crowns="crowns.gpkg", output="labelled.laz")
    >>> 0 < result.labelled_count < result.point_count
    True
    """
    settings = settings or PointLabelSettings()
    check_point_output(output)
    with start_job([points, crowns, area], [output], settings, options, feedback) as job:
        files, frame = open_point_files(job, points, area)
        wanted = Area.of(open_layer(job, area, frame)) if area else None
        with job.portion(0.1):
            polygons = standing(job, stream_zones(job, crowns, frame, None))
            label = partial(_labels, job, _stored(job, polygons, settings.id_field))
        skipped = not settings.label_all
        title = tr("Labelling points")
        counts = save_labelled_points(job, title, output, files, frame, wanted, label, 0.9, skipped)
        result = LabelsResult(*counts)
        if wanted and not result.point_count:
            raise wanted.misses_data()
        # Headers may state wrong bounds, so they are believed only when no point was hit.
        if len(polygons) and not result.labelled_count:
            extents = np.array([frame.bounds_to_metres(file.bounds, file.crs) for file in files])
            boxes = (whole_polygons(batch.geometries).boxes() for batch in polygons.batches([]))
            if not any(len(meeting_boxes(each, extents)[0]) for each in boxes):
                raise no_overlap(polygons.head.path)
        (job.info if result.labelled_count else job.warn)(
            tr(
                "{labelled:,} of {count:,} points belong to a tree. The others have tree_id 0."
            ).format(labelled=result.labelled_count, count=result.point_count)
        )
    return job.with_warnings(result)


def _stored(job: Job, crowns: Features, id_field: str) -> PolygonStore:
    """The crowns by block, each numbered with its id."""
    grid = Grid.covering(crowns.bounds if len(crowns) else (0, 0, 0, 0), 1.0)
    store = PolygonStore.empty(job.folder / "crowns", grid, _BLOCK_METRES)
    for batch, ids in _with_ids(job, crowns, id_field) if len(crowns) else ():
        polygons = whole_polygons(batch.geometries)
        store.add(polygons, ids, polygons.boxes(), job.check_cancelled)
    return store


def _with_ids(job: Job, crowns: Features, wanted: str) -> Iterator[tuple[Layer, Array]]:
    name = chosen_field(crowns.head, wanted, "treeid")
    if name is None:
        job.info(tr("The crowns have no tree_id, so they are counted from 1 in their order."))
        yield from ((batch, n + 1 + np.arange(len(batch))) for n, batch in crowns.numbered([]))
        return
    free = _first_free_id(job, crowns, name)
    for batch in crowns.batches([name]):
        ids = batch.numbers(name)
        lacking = np.flatnonzero(~(ids > 0))
        ids[lacking] = free + np.arange(len(lacking))
        free += len(lacking)
        yield batch, ids


def _first_free_id(job: Job, crowns: Features, name: str) -> int:
    """Also checks the ids."""
    given, start = 0, 1
    for batch in crowns.batches([name]):
        ids = batch.numbers(name)
        ids = ids[~np.isnan(ids)]
        usable = (ids == np.floor(ids)) & (ids >= 0) & (ids <= np.iinfo(np.int32).max)
        if not usable.all():
            raise FileError(
                batch.path,
                tr('The field "{name}" holds {value:g}, which cannot be a tree number.').format(
                    name=name, value=ids[~usable][0]
                ),
                tr("Use whole numbers from 1 to 2,147,483,647, or choose another field."),
            )
        given, start = given + np.count_nonzero(ids), max(start, int(ids.max(initial=0)) + 1)
    if given < len(crowns):
        job.warn(
            tr(
                '{count} crowns have 0 or nothing in "{name}". They are numbered from {start}.'
            ).format(count=len(crowns) - given, name=name, start=start)
        )
    every = (batch.numbers(name) for batch in crowns.batches([name]))
    if distinct_count((ids[ids > 0] for ids in every), job.folder, job.check_cancelled) < given:
        job.warn(
            tr('Some crowns share a number in "{name}", so their points do too.').format(name=name)
        )
    return start


def _labels(job: Job, store: PolygonStore, x: Array, y: Array, z: Array) -> Array:
    labels = np.zeros(len(x), dtype=np.int32)
    for block, points in store.points_by_block(x, y):
        crowns, ids = store.read(block)
        points = points[np.argsort(y[points])]
        for some in np.split(points, range(_POINTS_AT_ONCE, len(points), _POINTS_AT_ONCE)):
            job.check_cancelled()
            labels[some] = _nearest_ids(crowns, ids, x[some], y[some])
    return labels


def _nearest_ids(polygons: Polygons, ids: Array, x: Array, y: Array) -> Array:
    labels, boxes = np.zeros(len(x), dtype=np.int32), polygons.boxes()
    points, crowns = points_in_polygons(x, y, polygons, boxes)
    labels[points] = ids[crowns]
    contested = np.bincount(points, minlength=len(x))[points] > 1
    points, crowns = points[contested], crowns[contested]
    middles = (boxes[crowns, :2] + boxes[crowns, 2:]) / 2
    distance = np.hypot(x[points] - middles[:, 0], y[points] - middles[:, 1])
    order = np.lexsort((ids[crowns], distance, points))
    best = order[np.unique(points[order], return_index=True)[1]]
    labels[points[best]] = ids[crowns[best]]
    return labels
