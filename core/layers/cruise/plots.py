"""Reading field plots: polygons, or centres with a radius."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...geometry.polygons import single_rings
from ...io import field_names
from ...io.frame import Frame
from ...io.gdal_api import ogr
from ...io.tables import has_geometry
from ...io.vectors import Layer, polygon_wkb, whole_polygons
from ...settings.inventory import PlotSettings
from ...text import tr
from ..opening import only_with_area, open_layer
from ..tree_fields import chosen_field, open_sheet
from ..zones import Zones

PLOT_NAMES = (
    *("plotid", "plot", "plotno", "plotnr", "plotname", "plotnumber", "probekreis"),
    *("probeflache", "stichprobe", "placette", "parcela"),
)
_RADIUS = ("radius", "plotradius", "rayon", "radio", "r")
_CLUSTER = ("cluster", "clusterid", "tract", "trakt", "grappe")
_WIDEST_RADIUS = 200.0
_ANGLES = np.r_[np.arange(96), 0] * np.pi / 48
# With its corners this far out, the polygon has the area of the circle.
_CORNER = float(np.sqrt(_ANGLES[1] / np.sin(_ANGLES[1])))


@dataclass(frozen=True)
class Plots:
    """The outlines, with the user's own fields."""

    zones: Zones
    layer: Layer
    names: list[str]
    centres: Array
    #: NaN for polygons.
    radii: Array

    def __len__(self) -> int:
        return len(self.names)

    def moved(self, steps: Array) -> Plots:
        """Each plot by its own metres east and north (n, 2)."""
        shapes = [shape.Clone() for shape in self.layer.geometries]
        for shape, step in zip(shapes, steps.tolist()):
            _move(shape, *step)
        layer = self.layer.picked(list(range(len(self))), shapes)
        return replace(self, zones=_zones(layer), layer=layer, centres=self.centres + steps)

    def clusters(self, settings: PlotSettings) -> Array | None:
        """A number per plot, if the plots name their clusters. One without is its own."""
        name = chosen_field(self.layer, settings.cluster_field, *_CLUSTER)
        if name is None:
            return None
        named = [label(value) or f" {n}" for n, value in enumerate(self.layer.columns[name])]
        return np.unique(named, return_inverse=True)[1]


def read_plots(job: Job, source: PathLike, frame: Frame | None, settings: PlotSettings) -> Plots:
    """Without `frame` the plots are the job's main input."""
    if has_geometry(source):
        layer = open_layer(job, source, frame)
    else:
        layer = open_sheet(job, source, frame, crs=settings.table_crs)
    if any(shape.GetDimension() == 2 for shape in layer.geometries):
        layer = only_with_area(job, layer)
    if not len(layer) or any(shape.GetDimension() == 1 for shape in layer.geometries):
        raise FileError(
            layer.path,
            tr("It holds no plots."),
            tr("Give each plot as a polygon, or as its centre with a radius."),
        )
    field = chosen_field(layer, settings.id_field, *PLOT_NAMES, "id", "name", "nr", "no")
    names = [
        label(value) for value in (layer.columns[field] if field else range(1, len(layer) + 1))
    ]
    centres, radii = np.column_stack(layer.centres()), np.full(len(layer), np.nan)
    if not layer.is_polygons:
        radii = _radii(layer, names, settings)
        x = centres[:, :1] + _CORNER * np.outer(radii, np.cos(_ANGLES))
        y = centres[:, 1:] + _CORNER * np.outer(radii, np.sin(_ANGLES))
        circles = map(ogr.CreateGeometryFromWkb, polygon_wkb(single_rings(x, y), Frame()))
        layer = layer.picked(list(range(len(layer))), list(circles))
    return Plots(_zones(layer), layer, names, centres, radii)


def require_unique_names(plots: Plots) -> None:
    name, count = Counter(name.casefold() for name in plots.names).most_common(1)[0]
    if count > 1:
        raise FileError(
            plots.layer.path,
            tr('{count} plots are called "{name}".').format(count=count, name=name),
            tr("Give each plot a name of its own, or choose another name column."),
        )


def label(value: object) -> str:
    """A name as text, the same whether it was stored as 7, 7.0 or "07"."""
    text = "" if value is None else str(value).strip()
    whole = text.removesuffix(".0")
    return str(int(whole)) if whole.isdecimal() else text


def _radii(layer: Layer, names: list[str], settings: PlotSettings) -> Array:
    given = settings.rings[-1][1] if settings.rings else settings.radius
    field = None if given else chosen_field(layer, settings.radius_field, *_RADIUS)
    radii = np.full(len(layer), given)
    if field:
        radii = layer.numbers(field) * (field_names.unit_of(field) or 1.0)
    usable = (radii > 0) & (radii <= _WIDEST_RADIUS)
    if not usable.all():
        raise FileError(
            layer.path,
            tr('The plot "{name}" has no radius between 0 and {most:g} m.').format(
                name=names[usable.argmin()], most=_WIDEST_RADIUS
            ),
            tr('Give the centres a column "radius", set "Plot radius", or use polygons.'),
        )
    return radii


def _zones(layer: Layer) -> Zones:
    return Zones(whole_polygons(layer.geometries), layer.frame, layer)


def _move(shape: ogr.Geometry, east: float, north: float) -> None:
    for part in shape:
        _move(part, east, north)
    for number, (x, y, *_) in enumerate([] if shape.GetGeometryCount() else shape.GetPoints()):
        shape.SetPoint_2D(number, x + east, y + north)
