"""Writing the trees of scanned plots: stems, taper, crowns and the plots themselves."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Union

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...geometry.polygons import single_rings
from ...io.frame import Frame
from ...io.vectors import field_types, point_wkb, polygon_wkb, write_features
from ...terrestrial.angles import azimuth_of
from .on_the_map import on_map
from .plots import Plot

SEGMENT_DIMENSION = "segment_id"
#: Gives a plot's features from the id of its first tree: places or closed rings, and fields.
Rows = Callable[[Plot, int], tuple[Union[Sequence[Array], Array], dict[str, Array]]]


def save_layers(
    job: Job,
    paths: Sequence[PathLike | None],
    plots: Sequence[Plot],
    frames: tuple[Frame, Frame],
) -> None:
    """The stems, the taper, the crowns and the plots. `frames` are the scans' and the map's."""
    frame = frames[1]
    if len(plots) == 1 and plots[0].placement and not plots[0].placement.is_sure:
        # A lone plot is of more use in its own coordinates than without any.
        plots, frame = [replace(plots[0], placement=None)], frames[0]
    layers: tuple[Rows, ...] = _stems, _taper, _crowns, _plot
    for path, rows, kind in zip(paths, layers, ("point", "point", "polygon", "polygon")):
        if not path:
            continue
        firsts = np.cumsum([1] + [len(plot.stems) for plot in plots]).tolist()
        parts = [rows(plot, first) for plot, first in zip(plots, firsts)]
        with write_features(job.output(path), kind, frame.crs, field_types(parts[0][1])) as writer:
            for shapes, columns in parts:
                job.check_cancelled()
                writer.add(_wkb(shapes, frame), columns)


def _wkb(shapes: Sequence[Array] | Array, frame: Frame) -> list[bytes | None]:
    """None for what has no place."""
    if isinstance(shapes, np.ndarray):
        known = not np.isnan(shapes).any()
        return [*point_wkb(shapes.real, shapes.imag, frame)] if known else [None] * len(shapes)
    return [
        polygon_wkb(single_rings(ring.real[None], ring.imag[None]), frame)[0]
        if len(ring) and not np.isnan(ring).any()
        else None
        for ring in shapes
    ]


def _stems(plot: Plot, first: int) -> tuple[Array, dict[str, Array]]:
    stems, trees, numbers = plot.stems, plot.trees, np.arange(len(plot.stems))
    from_scanner = 1.0 if plot.has_scanner else np.nan
    turn = np.nan_to_num(plot.placement.turn) if plot.placement else 0
    columns = {
        "tree_id": first + numbers,
        "dbh_cm": plot.dbh_cm.round(1),
        "edge_cm": np.round([100 * stem.edge_diameter for stem in stems], 1),
        "slice_cm": np.round([100 * stem.slice_diameter for stem in stems], 1),
        "range": np.round(np.abs(plot.places) * from_scanner, 2),
        "azimuth": np.round((azimuth_of(plot.places) - turn) % 360 * from_scanner, 2),
        "hidden": np.array([stem.hidden for stem in stems], bool),
        "quality": np.round([stem.quality for stem in stems], 2),
        "rmse_mm": np.round([1000 * stem.rmse for stem in stems], 1),
        "lean": np.degrees(np.arctan([abs(stem.cylinder.lean) for stem in stems])).round(1),
        "measured_at": np.round([stem.cylinder.z for stem in stems] - plot.ground, 2),
        "ground_elevation": np.round(plot.ground + plot.origin[2], 2),
        SEGMENT_DIMENSION: np.array([stem.segment for stem in stems], np.int64),
    }
    for name in ("dbh_cm", "edge_cm"):
        # A run of one pixel has no width to measure.
        columns[name][columns[name] == 0] = np.nan
    if plot.per_hectare is not None or plot.is_one_of_several:
        columns |= {"plot_id": np.full(len(stems), plot.name), "tree_no": numbers + 1}
    if plot.per_hectare is not None:
        columns |= {
            "height": np.round([tree.height for tree in trees], 1),
            "top_hidden": np.array([not tree.is_reached for tree in trees], bool),
            "top_source": np.array(plot.height_sources, str),
            "crown_base": np.round([tree.crown_base for tree in trees], 1),
            "under_crown": np.array([tree.is_covered for tree in trees], bool),
            "stem_break": np.array([tree.is_broken for tree in trees], bool),
            "volume_m3": plot.volumes.round(4),
            "measured_pct": np.round(
                [100 * x.measured_share for x in plot.profiles] + 0 * plot.dbh_cm
            ),
            "stems_ha": plot.per_hectare.round(3),
        }
    return on_map(plot, plot.places), columns


def _taper(plot: Plot, first: int) -> tuple[Array, dict[str, Array]]:
    profiles = {first + n: x for n, x in enumerate(plot.profiles) if not plot.stems[n].is_vague}
    levels, centres, diameters, quality = (
        np.concatenate([np.empty(0), *(getattr(x, name) for x in profiles.values())])
        for name in ("levels", "centres", "diameters", "quality")
    )
    return on_map(plot, centres + 0j), {
        "tree_id": np.repeat(
            np.array([*profiles], np.int64), [len(x.levels) for x in profiles.values()]
        ),
        "plot_id": np.full(len(levels), plot.name),
        "height": levels,
        "diameter_cm": (100 * diameters).round(1),
        "quality": np.nan_to_num(quality).round(2),
        "measured": ~np.isnan(quality),
    }


def _crowns(plot: Plot, first: int) -> tuple[list[Array], dict[str, Array]]:
    trees = {first + n: tree for n, tree in enumerate(plot.trees) if len(tree.outline)}
    rings = [tree.outline for tree in trees.values()]
    areas = np.array([np.sum((x[:-1] - x[0]).conj() * (x[1:] - x[0])).imag / 2 for x in rings])
    return [on_map(plot, ring) for ring in rings], {
        "tree_id": np.array([*trees], np.int64),
        "plot_id": np.full(len(trees), plot.name),
        "height": np.round([tree.height for tree in trees.values()], 1),
        "crown_base": np.round([tree.crown_base for tree in trees.values()], 1),
        "area": areas.round(2),
        "diameter": (2 * np.sqrt(areas / np.pi)).round(2),
    }


def _plot(plot: Plot, first: int) -> tuple[list[Array], dict[str, Array]]:
    ring, placement = np.empty(0, complex) if plot.outline is None else plot.outline, plot.placement
    if placement and not placement.is_sure:
        # Which way it is turned is unknown, so it is a circle about the centre that was given.
        ring = placement.centre + np.sqrt(plot.size / np.pi) * np.exp(
            2j * np.pi * (np.arange(65) % 64) / 64
        )
    else:
        ring = on_map(plot, ring)
    values = {
        "area_m2": round(plot.size, 1),
        "seen_pct": np.round(100 * plot.seen_share),
        **{name: round(value, 2) for name, value in plot.totals().items()},
        "turn": round(placement.turn, 2) if placement else np.nan,
        "sureness": round(placement.sureness, 3) if placement else np.nan,
    }
    return [ring], {
        "plot_id": np.array([plot.name]),
        **{k: np.array([v]) for k, v in values.items()},
    }
