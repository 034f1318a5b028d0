"""Reading the trees and the outline of an assessment from any tool's layers."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from ..arrays import PathLike
from ..assessment.outline import outline_around
from ..assessment.pairing import Links, best_pairs
from ..assessment.rules import distances
from ..assessment.tree_set import TreeSet
from ..engine.job import Job
from ..errors import FileError
from ..geometry.overlay import points_in_shapes
from ..geometry.shapes import Shapes
from ..io.frame import Frame
from ..io.vectors import filed_shapes, polygon_arrays
from ..settings.assessment import AssessSettings, CalibrateSettings
from ..settings.inventory import PlotSettings
from ..text import tr
from .cruise.plots import read_plots
from .cruise.trees import needs_plots, read_stems
from .features import Features
from .tree_fields import (
    dbh_field,
    diameter_reader,
    height_field,
    height_reader,
    radius_reader,
    standing,
    stream_trees,
    tree_ids,
    tree_types,
)

_NEAR_CROWN, _NEAR_OUTLINE = 3.0, 0.01


def read_reference(
    job: Job,
    source: PathLike,
    frame: Frame | None,
    settings: AssessSettings | CalibrateSettings,
    area: PathLike | None = None,
    type_field: str = "",
) -> tuple[TreeSet, Frame]:
    """Trees that are given by bearing and distance are placed from the plots in `area`."""
    if area and needs_plots(source, _plot_settings(settings)):
        return _placed_in_plots(job, source, area, frame, _plot_settings(settings))
    table = {"x_field": settings.x_field, "y_field": settings.y_field, "crs": settings.table_crs}
    trees = stream_trees(job, source, frame, "reference", **table)
    head = trees.head
    height, dbh = height_field(head, settings.height_field), dbh_field(head, settings.dbh_field)
    job.info(
        tr("Reference: {count:,} trees; height from {height}, DBH from {dbh}.").format(
            count=len(trees), height=_quoted(height), dbh=_quoted(dbh)
        )
    )
    return _trees(job, trees, height, dbh, is_map=False, type_field=type_field), head.frame


def read_detected(
    job: Job, source: PathLike, frame: Frame | None, settings: AssessSettings
) -> tuple[TreeSet, Frame]:
    trees = standing(job, stream_trees(job, source, frame, "detected"))
    height = height_field(trees.head, settings.detected_height_field, is_map=True)
    job.info(
        tr("Detected: {count:,} trees; height from {height}.").format(
            count=len(trees), height=_quoted(height)
        )
    )
    return _trees(job, trees, height, dbh_field(trees.head), is_map=True), trees.head.frame


def with_points(job: Job, trees: TreeSet, points: TreeSet, path: str) -> TreeSet:
    """Crowns with their stems or tops: the point with the same id, or else one inside."""
    if not (len(trees) and len(points)):
        return trees
    if trees.crowns is None or points.crowns is not None:
        raise FileError(
            path,
            tr("A second layer must hold points, and the main layer their crowns."),
            tr("Swap the two, or leave this one out."),
        )
    points = points.in_order()
    point, crown = points_in_shapes(points.xy, trees.crowns, _NEAR_CROWN, job.check_cancelled)
    same = points.ids[point].astype(str) == trees.ids[crown].astype(str)
    if same.sum() < len(trees) / 2:
        point, crown = points_in_shapes(points.xy, trees.crowns, check=job.check_cancelled)
    else:
        point, crown = point[same], crown[same]
    apart = distances(points.xy[point], trees.xy[crown])
    crown, point, _ = best_pairs(
        Links(crown, point, apart / apart.max(initial=1)), check=job.check_cancelled
    )
    if len(crown) < max(len(trees), len(points)):
        job.warn(
            tr(
                "{path}: {crowns} crowns have no point and stand at their centroid; "
                "{points} points have no crown and are left out."
            ).format(path=path, crowns=len(trees) - len(crown), points=len(points) - len(crown))
        )
    xy, height, dbh = trees.xy.copy(), trees.height.copy(), trees.dbh.copy()
    xy[crown] = points.xy[point]
    for own, other in ((height, points.height), (dbh, points.dbh)):
        own[crown] = np.where(np.isnan(own[crown]), other[point], own[crown])
    kind = trees.kind.astype(object)
    kind[crown] = np.where(kind[crown] == "", points.kind[point], kind[crown])
    return replace(trees, xy=xy, height=height, dbh=dbh, kind=kind.astype(str), has_points=True)


def drawn_outline(job: Job, reference: TreeSet) -> Shapes:
    job.warn(
        tr(
            "No plot outline was given, so one is drawn around each group of reference "
            "trees. Every tree within it is taken to be recorded."
        )
    )
    return outline_around(reference.xy)


def read_outline(
    job: Job,
    source: PathLike,
    frame: Frame,
    reference: TreeSet,
    settings: AssessSettings | CalibrateSettings,
) -> Shapes:
    """Polygons, or centres with a radius."""
    plots = read_plots(job, source, frame, _plot_settings(settings))
    layer = plots.outlined(plots.radii).layer
    outline = Shapes.of(polygon_arrays(layer.geometries)[0])
    if len(reference) and not len(points_in_shapes(reference.xy, outline, _NEAR_OUTLINE)[0]):
        raise FileError(
            layer.path,
            tr("No reference tree lies inside this outline."),
            tr(
                "Check that both cover the same place and state the right CRS, and that east "
                "and north are not swapped."
            ),
        )
    return outline


def _plot_settings(settings: AssessSettings | CalibrateSettings) -> PlotSettings:
    shared = ("x_field", "y_field", "height_field", "dbh_field", "table_crs")
    given = {name: getattr(settings, name) for name in shared if getattr(settings, name)}
    return replace(settings.plots, **given)


def _placed_in_plots(
    job: Job, source: PathLike, area: PathLike, frame: Frame | None, settings: PlotSettings
) -> tuple[TreeSet, Frame]:
    plots = read_plots(job, area, frame, settings)
    trees = read_stems(job, source, plots.layer.frame, plots, settings)
    placed = trees[~np.isnan(trees.xy).any(axis=1)]
    (job.info if len(placed) == len(trees) else job.warn)(
        tr("Reference: {placed:,} of {count:,} trees are placed from their plots' centres.").format(
            placed=len(placed), count=len(trees)
        )
    )
    known = {"height": placed.height, "dbh": placed.dbh, "kind": placed.label}
    return TreeSet.of(placed.xy, None, **known), plots.layer.frame


def _trees(
    job: Job,
    trees: Features,
    height: str | None,
    dbh: str | None,
    is_map: bool,
    type_field: str = "",
) -> TreeSet:
    """Only a few numbers for each tree stay in memory, and the outlines if they are few."""
    readers = {
        "height": height_reader(job, trees, height),
        "dbh": diameter_reader(job, trees, dbh),
        "radius": radius_reader(trees, is_map),
        "kind": lambda batch: tree_types(batch, type_field),
    }
    parts, crowns = defaultdict(list), None
    for _, batch in trees.numbered():
        for name, read in readers.items():
            parts[name].append(read(batch))
        if not trees.is_polygons:
            parts["xy"].append(np.column_stack(batch.centres()))
    known = {name: np.concatenate(values) for name, values in parts.items()}
    if trees.is_polygons:
        outlines = (Shapes.of(*polygon_arrays(batch.geometries)) for _, batch in trees.numbered([]))
        path = job.folder / ("detected.outlines" if is_map else "reference.outlines")
        crowns = next(outlines) if len(parts["kind"]) == 1 else filed_shapes(path, outlines)
    return TreeSet.of(known.pop("xy", None), crowns, ids=tree_ids(trees), **known)


def _quoted(name: str | None) -> str:
    return f'"{name}"' if name else tr("no field")
