"""The reference plots in memory, and which found tree is which reference tree.

The rules are the shared scorer's, which gives only totals and takes seconds.
"""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import ogr
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist
from skimage.measure import points_in_poly

from crownwise.core.arrays import Array
from crownwise.core.groups import components
from crownwise.core.io.gdal_api import gdal_errors

from .runs import Run

PLOTS = Run().data / "plots"
_FOLDS = 3
LEAST_DBH, _LEAST_HEIGHT, _STEM_DISTANCE, _LEAST_IOU = 15.0, 5.0, 2.5, 0.4
#: What `partners` gives for a false tree, and for one that counts neither way.
FALSE, IGNORED = -1, -2


@dataclass(frozen=True)
class ReferencePlot:
    folder: Path
    #: The ring (n, 2) within which the reference holds.
    area: Array
    #: x, y, height and DBH of each stem, moved under its crown; empty on a crown plot.
    stems: Array
    #: The outline (n, 2) of each crown; empty on a stem plot.
    rings: list[Array]
    #: Of each stem or crown; empty where unknown.
    species: list[str]

    @property
    def set_name(self) -> str:
        return self.folder.parent.name

    @property
    def group(self) -> str:
        """Its cluster or site: the folder's name without the plot's number."""
        return self.set_name + self.folder.name.rstrip("0123456789")

    @property
    def name(self) -> str:
        return f"{self.set_name}/{self.folder.name}"

    @property
    def site(self) -> str:
        """What its folder's name has before the first number, whichever set it is in."""
        return re.split(r"[-_ ]*\d", self.folder.name)[0]

    @property
    def image(self) -> Path:
        return self.folder / "rgb.tif"

    @property
    def source(self) -> dict[str, Path]:
        """The argument of `map_trees` that names its data."""
        points = self.folder / "points.laz"
        return {"points": points} if points.exists() else {"chm": self.folder / "chm.tif"}

    @property
    def boxes(self) -> Array:
        """West, south, east and north of each crown."""
        return np.reshape([[ring.min(axis=0), ring.max(axis=0)] for ring in self.rings], (-1, 4))

    def holds(self, xy: Array) -> Array:
        return points_in_poly(xy.reshape(-1, 2), self.area)

    def results(self, root: Path) -> Path:
        """Where the scorer looks for this plot."""
        return root / self.set_name / self.folder.name

    def stem_partners(self, tops: Array, handicap: Array | float = 0.0) -> Array:
        """The stem of each top (x, y, height), or FALSE or IGNORED.

        Where tops vie for a stem, each has its `handicap` added to its relative distance.
        """
        inside, height = self.holds(tops[:, :2]), self.stems[:, 2]
        apart = cdist(tops[:, :2], self.stems[:, :2]) / _STEM_DISTANCE
        height_off = np.abs(tops[:, 2:] - height) > np.fmax(3, 0.2 * height)
        allowed = (apart <= 1) & ~height_off & inside[:, None]
        apart += np.reshape(handicap, (-1, 1))
        is_thick = ~(self.stems[:, 3] < LEAST_DBH)
        partners = _paired(apart, allowed & is_thick)
        left = (partners == FALSE) & inside & (tops[:, 2] >= _LEAST_HEIGHT)
        thin = _paired(apart, allowed & ~is_thick & left[:, None])
        return np.where(left & (thin == FALSE) | (partners >= 0), partners, IGNORED)

    def box_partners(self, found: Array, least: float = _LEAST_IOU) -> Array:
        """The reference crown of each found box, or FALSE or IGNORED."""
        a, b = found[:, None], self.boxes
        shared = (np.minimum(a, b)[..., 2:] - np.maximum(a, b)[..., :2]).clip(0).prod(axis=-1)
        both = sum((box[..., 2:] - box[..., :2]).prod(axis=-1) for box in (a, b)) - shared
        inside = self.holds(middles(found))
        allowed = (shared >= least * both) & inside[:, None] & self.holds(middles(b))
        return np.where(inside, _paired(1 - shared / both, allowed), IGNORED)


def set_folds(plots: list[ReferencePlot]) -> list[tuple[str, ...]]:
    """The sets in up to three parts with about as many trees, to be left out in turn.

    Sets that have a plot's name in common may share its data, and stay together.
    """
    names, sets = np.unique([plot.set_name for plot in plots], return_inverse=True)
    places = np.unique([plot.folder.name for plot in plots], return_inverse=True)[1] + len(names)
    kin = components(places.max() + 1, sets, places)[: len(names)]
    trees = np.bincount(kin[sets], [len(plot.species) for plot in plots])
    folds: list[list[int]] = [[] for _ in range(_FOLDS)]
    for group in np.argsort(-trees, kind="stable"):
        min(folds, key=lambda fold: trees[fold].sum()).append(group)
    parts = [tuple(names[np.isin(kin, fold)].tolist()) for fold in folds if fold]
    return parts if len(parts) > 1 else []


def middles(boxes: Array) -> Array:
    return (boxes[:, :2] + boxes[:, 2:]) / 2


def read_plots(data: Path = PLOTS.parent, kind: str = "plots") -> list[ReferencePlot]:
    """Every folder KIND/SET/PLOT that has an outline, and stems or crowns."""
    paths = sorted((data / kind).glob("*/*/area.gpkg"))
    if not paths:
        raise SystemExit(f"There are no reference plots in {data / kind}.")
    return [_read_plot(path.parent) for path in paths]


def _paired(costs: Array, allowed: Array) -> Array:
    """As many pairs as can be, and of those the cheapest."""
    partners = np.full(len(costs), FALSE)
    rows, cols = np.flatnonzero(allowed.any(axis=1)), np.flatnonzero(allowed.any(axis=0))
    prices = np.where(allowed, costs, 1e3)[np.ix_(rows, cols)]
    row, col = linear_sum_assignment(prices)
    is_pair = prices[row, col] < 1e3
    partners[rows[row[is_pair]]] = cols[col[is_pair]]
    return partners


@gdal_errors()
def _polygons(path: Path) -> list[tuple[Array, str]]:
    source, found = ogr.Open(str(path)), []
    for feature in source.GetLayer(0):
        ring = feature.GetGeometryRef()
        while ring.GetGeometryCount():
            ring = ring.GetGeometryRef(0)
        found.append((np.array(ring.GetPoints())[:, :2], feature.items().get("species") or ""))
    return found


def _read_plot(folder: Path) -> ReferencePlot:
    area = _polygons(folder / "area.gpkg")[0][0]
    if (folder / "crowns.gpkg").exists():
        rings, species = zip(*_polygons(folder / "crowns.gpkg"))
        return ReferencePlot(folder, area, np.empty((0, 4)), list(rings), list(species))
    with open(folder / "stems.csv", newline="", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    stems = np.array(
        [[float(row[n] or "nan") for n in ("x", "y", "height", "dbh_cm")] for row in rows]
    ).reshape(-1, 4)
    offset = np.loadtxt(folder / "offset.txt") if (folder / "offset.txt").exists() else 0
    stems[:, :2] += offset
    grown = area + offset + 0.01 * np.sign(area - area.mean(axis=0))
    inside = np.flatnonzero(points_in_poly(stems[:, :2], grown))
    return ReferencePlot(
        folder, area + offset, stems[inside], [], [rows[n].get("species", "") for n in inside]
    )
