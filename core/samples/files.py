"""Writing the sample data."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..arrays import Array
from ..engine.job import Job
from ..engine.stages import Stage
from ..errors import FileError
from ..geometry.polygons import single_rings
from ..io.frame import Frame, horizontal_crs
from ..io.points import unclassified, write_points
from ..io.vectors import field_types, point_wkb, polygon_wkb, read_layer, write_features
from ..points import Points
from ..settings.sample import AGED_SIZE, SampleSettings
from ..text import tr
from .airborne import scan_from_above
from .field_plots import survey_plots
from .forest import Stand, grow_forest, hillside, stand_corners
from .later import LATER_DENSITY, LATER_SHIFT, years_later
from .plot import PlotDesign, grow_plot
from .terrestrial import Scanner, scan_from_ground

_CRS, _EAST, _NORTH = "EPSG:25832", 420_000.0, 5_310_000.0
_PLOT_RADII = (10.0, 30.0)
# Between neighbouring rays at the edge of the plot, so that a small sample is a quick one.
_RAY_SPACING_METRES = 0.052


def write_forest(job: Job, settings: SampleSettings, points: Path, trees: Path) -> Stand:
    crs, rng = horizontal_crs(_CRS), np.random.default_rng(settings.seed)
    job.begin(Stage.SAMPLE)
    stand = grow_forest(settings.size, rng, settings.size >= AGED_SIZE)
    job.check_cancelled()
    scan = scan_from_above(stand, settings.size, settings.density, hillside, rng)
    job.check_cancelled()
    placed = Points(scan.x + _EAST, scan.y + _NORTH, scan.z, scan.classification, scan.returns)
    write_points(job.output(points), placed, crs)
    columns = {"tree_id": np.arange(1, len(stand) + 1), **stand.columns()}
    _write_truth(job.output(trees), stand.x + _EAST, stand.y + _NORTH, columns, crs)
    job.info(
        tr("Generated {trees:,} trees and {points:,} points.").format(
            trees=len(stand), points=len(scan)
        )
    )
    return stand


def write_plots(job: Job, stand: Stand, size: float, paths: dict[str, Path]) -> None:
    crs, (centres, radius, sheet) = horizontal_crs(_CRS), survey_plots(stand, size)
    columns = {"plot_id": np.arange(1, len(centres) + 1), "radius": np.full(len(centres), radius)}
    x, y = centres.T
    _write_truth(job.output(paths["plots"]), x + _EAST, y + _NORTH, columns, crs)
    rows = [list(sheet), *zip(*(values.tolist() for values in sheet.values()))]
    text = "".join(",".join("" if x != x else str(x) for x in row) + "\n" for row in rows)
    job.output(paths["plot_trees"]).write_text(text, encoding="utf-8")
    corners = stand_corners(size)
    outlines = single_rings(corners[..., 0] + _EAST, corners[..., 1] + _NORTH)
    with write_features(job.output(paths["stands"]), "polygon", crs, {"stand": str}) as writer:
        writer.add(polygon_wkb(outlines, Frame()), {"stand": ["1a", "1b", "2a", "2b"]})


def read_truth(path: Path) -> tuple[Frame, dict[str, Array]]:
    """The frame and the columns of the true trees that `write_forest` has written."""
    if not path.exists():
        remedy = tr("Choose the folder in which you made the sample.")
        raise FileError(path, tr("The sample's true trees are not there."), remedy)
    layer = read_layer(path)
    x, y = layer.centres()
    numbers = {name: layer.numbers(name) for name in ("height", "dbh_cm")}
    return layer.frame, {"x": x, "y": y, "species": np.array(layer.columns["species"]), **numbers}


def write_later(
    job: Job, settings: SampleSettings, stand: Stand, points: Path, changes: Path
) -> None:
    crs, rng = horizontal_crs(_CRS), np.random.default_rng([settings.seed, 2])
    job.begin(Stage.SAMPLE)
    later, status = years_later(stand, settings.size, rng)
    job.check_cancelled()
    density = LATER_DENSITY * settings.density
    scan = scan_from_above(later[status != "lost"], settings.size, density, hillside, rng)
    east, north, up = LATER_SHIFT
    placed = replace(scan, x=scan.x + _EAST + east, y=scan.y + _NORTH + north, z=scan.z + up)
    write_points(job.output(points), placed, crs)
    growth = later.height - np.r_[stand.height, np.full(len(later) - len(stand), np.nan)]
    columns = {
        "tree_id": np.arange(1, len(later) + 1),
        "status": status,
        "height": later.height.round(2),
        "growth": np.where(status == "lost", np.nan, growth.round(2)),
    }
    _write_truth(job.output(changes), later.x + _EAST, later.y + _NORTH, columns, crs)


def write_scan(job: Job, settings: SampleSettings, points: Path, stems: Path) -> None:
    job.begin(Stage.SAMPLE)
    rng = np.random.default_rng([settings.seed, 1])
    radius = float(np.clip(settings.size / 4, *_PLOT_RADII))
    step = round(math.degrees(_RAY_SPACING_METRES / radius), 2)
    scanner = Scanner(horizontal_step=step, vertical_step=1.2 * step)
    job.check_cancelled()
    scan = scan_from_ground(grow_plot(PlotDesign(radius=radius), rng), scanner, rng)
    job.check_cancelled()
    write_points(job.output(points), unclassified(scan.points))
    _write_truth(job.output(stems), scan.places[:, 0], scan.places[:, 1], scan.columns, "")
    job.info(
        tr("Generated a terrestrial scan of {stems:,} stems, with {points:,} points.").format(
            stems=len(scan.places), points=len(scan.points)
        )
    )


def _write_truth(path: Path, x: Array, y: Array, columns: dict[str, Array], crs: str) -> None:
    with write_features(path, "point", crs, field_types(columns)) as writer:
        writer.add(point_wkb(x, y, Frame()), columns)
