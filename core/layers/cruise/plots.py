"""Reading field plots: polygons, or centres with a size."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import FileError
from ...geometry.polygons import single_rings
from ...io.field_names import find_field, key_of, unit_of, words_of
from ...io.frame import Frame
from ...io.gdal_api import ogr
from ...io.tables import Place, TableLayer, has_geometry, read_sheets, read_table, table_layer
from ...io.vectors import Layer, file_of, polygon_wkb, whole_polygons
from ...raster.reducers import first_of_each
from ...settings.inventory import PlotSettings
from ...text import tr
from ...us_units import ACRE, FOOT, US_BASAL_AREA
from ..features import Features
from ..opening import only_with_area, open_layer, warn_without_crs
from ..zones import Zones
from . import vocabulary as words
from .findings import Findings
from .sheets import Sheet, layer_sheet, listed
from .visits import Visit, times_of

WIDEST_RADIUS = 200.0
_ANGLES = np.r_[np.arange(48), 0] * np.pi / 24
# With its corners this far out, the polygon has the area of the circle.
_CORNER = float(np.sqrt(_ANGLES[1] / np.sin(_ANGLES[1])))
_AREA_UNITS = {
    "m2": 1.0,
    "qm": 1.0,
    "ha": 1e4,
    "ac": 1e4 * ACRE,
    "acres": 1e4 * ACRE,
    "ft2": FOOT**2,
}
# An area under this is in hectares or acres.
_FEWEST_SQUARE_METRES = 10.0
_FROM_US = {"stems_ha": 1 / ACRE, "basal_area": US_BASAL_AREA, "volume_ha": FOOT**3 / ACRE}
# Visits to one plot may find its centre this many metres apart.
_SAME_PLACE = 30.0
# Cubic metres per square metre of basal area. No stand has less, so the volume is the plot's.
_LEAST_FORM_HEIGHT, _MOST_BASAL_AREA = 1.5, 90.0


@dataclass(frozen=True)
class Plots:
    """With the user's own fields. Centres become polygons once they are `outlined`."""

    layer: Layer
    sheet: Sheet
    names: list[str]
    centres: Array
    #: Metres; NaN for polygons, and where no size is given.
    radii: Array
    #: What `radii` are to be multiplied by if their unit, which is not stated, is a US one.
    us_factor: float
    #: A number for each cluster, if the plots name theirs. A plot without one is its own.
    clusters: Array | None
    #: What the table gives per plot: `QUANTITIES`, "baf" and "weight".
    stated: dict[str, Array]

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def zones(self) -> Zones:
        return Zones(whole_polygons(self.layer.geometries), self.layer.frame, self.layer)

    @cached_property
    def are_polygons(self) -> bool:
        return self.layer.is_polygons and bool(np.isnan(self.radii).all())

    def outlined(self, radii: Array) -> Plots:
        """With these radii in metres, unless they are polygons."""
        if self.are_polygons:
            return self
        usable = (radii > 0) & (radii <= WIDEST_RADIUS)
        if not usable.all():
            raise FileError(
                self.layer.path,
                tr('The plot "{name}" has no radius between 0 and {most:g} m.').format(
                    name=self.names[usable.argmin()], most=WIDEST_RADIUS
                ),
                tr(
                    'Give the centres a column "radius" or "area", set "Plot radius" or "Basal '
                    'area factor", or use polygons.'
                ),
            )
        x = self.centres[:, :1] + _CORNER * np.outer(radii, np.cos(_ANGLES))
        y = self.centres[:, 1:] + _CORNER * np.outer(radii, np.sin(_ANGLES))
        circles = map(ogr.CreateGeometryFromWkb, polygon_wkb(single_rings(x, y), Frame()))
        layer = self.layer.picked(list(range(len(self))), list(circles))
        return replace(self, layer=layer, radii=radii, us_factor=1.0)

    def moved(self, steps: Array) -> Plots:
        """Each plot by its own metres east and north (n, 2)."""
        shapes = [shape.Clone() for shape in self.layer.geometries]
        for shape, step in zip(shapes, steps.tolist()):
            _move(shape, *step)
        layer = self.layer.picked(list(range(len(self))), shapes)
        return replace(self, layer=layer, centres=self.centres + steps)

    def values_per_hectare(self, settings: PlotSettings) -> dict[str, Array]:
        """The stated values of outlined plots. Refuses those that no forest has."""
        values = {name: self.stated[name] for name in words.STATED if name in self.stated}
        basal_area = np.nanmedian(np.r_[values.get("basal_area", []), 0])
        if basal_area > _MOST_BASAL_AREA and settings.units == "us":
            return {name: each * _FROM_US.get(name, np.nan) for name, each in values.items()}
        if basal_area > _MOST_BASAL_AREA and settings.units != "metric":
            cause = tr('The column "{name}" holds about {value:.0f}, which is too much for m²/ha.')
            raise self.sheet.error(
                cause.format(name=self.sheet.roles["basal_area"], value=basal_area),
                tr('Set "Units" (UNITS) to say whether the plots\' values are metric or per acre.'),
            )
        volume = np.nanmedian(np.r_[values.get("volume_ha", []), 0])
        if (
            0 < volume < _LEAST_FORM_HEIGHT * basal_area
            and "ha" not in self.sheet.roles["volume_ha"]
        ):
            values["volume_ha"] = values["volume_ha"] * 10_000 / self.zones.areas
        return values


def read_plots(
    job: Job,
    source: PathLike,
    frame: Frame | None,
    settings: PlotSettings,
    findings: Findings | None = None,
    visit: Visit | None = None,
) -> Plots:
    """Without `frame` the plots are the job's main input."""
    findings = findings or Findings(job)
    layer = (
        open_layer(job, source, frame)
        if has_geometry(source)
        else _table(job, source, frame, settings)
    )
    if any(shape.GetDimension() == 2 for shape in layer.geometries):
        layer = only_with_area(job, layer)
    if not len(layer) or any(shape.GetDimension() == 1 for shape in layer.geometries):
        raise FileError(
            layer.path,
            tr("It holds no plots."),
            tr("Give each plot as a polygon, or as its centre with a radius."),
        )
    sheet, names, clusters = _named(job, layer, settings)
    kept = _one_visit(sheet, names, visit or Visit(settings.visit))
    if not kept.all():
        rows = np.flatnonzero(kept).tolist()
        layer = layer.picked(rows, [layer.geometries[row] for row in rows])
        sheet, names, clusters = _named(job, layer, settings)
    findings.plot_names = names
    radii, us_factor = np.full(len(layer), np.nan), 1.0
    if not layer.is_polygons:
        radii, us_factor = _radii(sheet, layer, settings, findings)
    stated = {}
    for key, (metric, us) in {
        **words.STATED,
        "baf": (words.BAF, ()),
        "weight": (words.WEIGHT, ()),
    }.items():
        if name := sheet.take(key, (*metric, *us)):
            values = layer.numbers(name) * (_FROM_US[key] if key_of(name) in us else 1)
            stated[key] = np.where(values >= 0, values, np.nan)
    return Plots(
        layer, sheet, names, np.column_stack(layer.centres()), radii, us_factor, clusters, stated
    )


def label(text: str) -> str:
    """A plot's name, the same whether it was stored as 7, 7.0 or "07"."""
    whole = re.sub(r"[.,]0$", "", text)
    return str(int(whole)) if whole.isdecimal() else text


def sizes_of(name: str, values: Array, is_area: bool) -> tuple[Array, float]:
    """Radii in metres from a column of radii or areas, and their `Plots.us_factor`."""
    if not is_area:
        return values * (unit_of(name) or 1.0), 1.0 if unit_of(name) else FOOT
    unit = _AREA_UNITS.get(_area_unit(name))
    is_small = np.nanmedian(np.r_[values, 0]) < _FEWEST_SQUARE_METRES
    areas = np.where(values > 0, values, np.nan) * (unit or (1e4 if is_small else 1.0))
    return np.sqrt(areas / np.pi), ACRE**0.5 if is_small and not unit else 1.0


def area_column(sheet: Sheet, usual: tuple[str, ...]) -> str | None:
    """Its name may end in a unit of area."""
    bare = {key_of(name).removesuffix(_area_unit(name)): name for name in reversed(sheet.unused)}
    name = next((bare[key] for key in usual if key in bare), "")
    is_numeric = name and np.isfinite(sheet.table.parsed(name)[0]).any()
    return sheet.take("area", (), name) if is_numeric else None


def _area_unit(name: str) -> str:
    return next((unit for unit in _AREA_UNITS if "".join(words_of(name)[1:]).endswith(unit)), "")


def _table(job: Job, source: PathLike, frame: Frame | None, settings: PlotSettings) -> Layer:
    job.reads([file_of(source)])
    table = read_table(source)
    if table.sheet and find_field(table.columns, words.DIAMETER):
        # A workbook with the trees and the plots.
        others = read_sheets(source, lambda header: not find_field(header, words.DIAMETER), "x")
        table = next((each for each in others if each.place.columns), table)
    elif table.sheet:
        table.notes.clear()
    degrees = [find_field(table.columns, [f"decimal{x}itude"]) or "" for x in ("long", "lat")]
    if all(degrees):
        # NEON's eastings lie in several zones.
        table = replace(table, place=Place(tuple(degrees), True))
    layer = table_layer(table, frame, settings.table_crs or job.options.crs)
    for note in table.notes:
        job.warn(note)
    if frame is None:
        warn_without_crs(job, layer.path, layer.frame.crs)
    if layer.without_geometry:
        first = table.lines[np.setdiff1d(np.arange(len(table.lines)), layer.rows)[0]]
        note = tr("{path}: {count} rows have no coordinates and are left out, first line {line}.")
        job.warn(note.format(path=layer.path, count=layer.without_geometry, line=first))
    return layer


def _named(job: Job, layer: Layer, settings: PlotSettings) -> tuple[Sheet, list[str], Array | None]:
    """Plots that are numbered within clusters get the cluster's name before their own."""
    sheet = layer_sheet(job, Features.of(job, layer))
    sheet.ignored = {
        x for x in sheet.unused if key_of(x) in map(key_of, listed(settings.ignored_fields))
    }

    def labels(name: str) -> list[str]:
        if isinstance(layer, TableLayer):
            return list(map(label, layer.table.columns[name].at(layer.rows.tolist())))
        return list(map(label, sheet.table.columns[name]))

    cluster = sheet.take("cluster", words.CLUSTER, settings.cluster_field)
    name = sheet.take("plot", words.PLOT_NAME, settings.id_field)
    first = next((x for x in sheet.unused[:1] if layer.fields[x] is not float), None)
    if name is None and first and len(layer) > 1 and len(set(labels(first))) == len(layer):
        name = sheet.take("plot", (), first)
    names = labels(name) if name else [str(number + 1) for number in range(len(layer))]
    places, at = np.column_stack(layer.centres()), {x: n for n, x in enumerate(names)}
    if np.hypot(*(places - places[[at[x] for x in names]]).T).max() > _SAME_PLACE:
        # The US inventory numbers its plots within counties.
        within = [cluster] if cluster else [sheet.take(x, [x]) for x in ("statecd", "countycd")]
        parts = [labels(each) for each in within if each]
        names = ["-".join(each) for each in zip(*parts, names)]
    if cluster is None:
        return sheet, names, None
    named = [value or f" {number}" for number, value in enumerate(labels(cluster))]
    return sheet, names, np.unique(named, return_inverse=True)[1]


def _one_visit(sheet: Sheet, names: list[str], visit: Visit) -> Array:
    """Which rows stay, where the table has one for each visit to a plot."""
    kept = np.ones(len(names), bool)
    # Plots that the US inventory could not reach, and NEON's visits for growth bands alone.
    for column, skipped in (("plotstatuscd", ("3",)), ("datacollected", ("dendrometeronly",))):
        if name := sheet.take(column, [column]):
            values, codes = sheet.words(name)
            kept &= ~np.isin(values, skipped)[codes]
    name = sheet.take("visit", words.VISIT)
    if name and Counter(names).most_common(1)[0][1] > 1:
        cells, codes = sheet.table.columns[name].coded()
        times = times_of(cells)[codes]
        rank, plot = (
            np.where(kept, visit.distances(times), np.inf),
            np.unique(names, return_inverse=True)[1],
        )
        best = first_of_each(plot, np.nan_to_num(rank, nan=np.inf))[plot]
        kept &= ~(np.abs(times - times[best]) > 0)
    return kept


def _radii(
    sheet: Sheet, layer: Layer, settings: PlotSettings, findings: Findings
) -> tuple[Array, float]:
    if settings.rings:
        return np.full(len(layer), settings.rings[-1][1]), 1.0
    given = settings.radius or np.nan
    name = sheet.take("radius", words.RADIUS, settings.radius_field) or area_column(
        sheet, words.AREA
    )
    if name is None:
        return np.full(len(layer), given), 1.0
    is_area = "area" in sheet.roles or key_of(name).removesuffix(_area_unit(name)) in words.AREA
    radii, us_factor = sizes_of(name, layer.numbers(name), is_area)
    if settings.radius and (np.abs(radii - given) > 0.05).any():
        note = tr('The plots\' sizes are those of their column "{name}", not the "Plot radius".')
        findings.read_as(note.format(name=name))
    return np.where(radii > 0, radii, given), us_factor


def _move(shape: ogr.Geometry, east: float, north: float) -> None:
    for part in shape:
        _move(part, east, north)
    for number, (x, y, *_) in enumerate([] if shape.GetGeometryCount() else shape.GetPoints()):
        shape.SetPoint_2D(number, x + east, y + north)
