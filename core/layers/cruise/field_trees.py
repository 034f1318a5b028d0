"""Reading the trees of field plots: by coordinates, by bearing and distance, or just listed."""

from __future__ import annotations

import re
from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ...arrays import Array, PathLike
from ...engine.job import Job
from ...errors import CrownwiseError, FileError
from ...geometry.polygon_points import points_in_polygons
from ...inventory.plots import FieldTrees, offsets
from ...inventory.species import CONIFER_GROUPS, group_of, plain_name
from ...io import field_names
from ...io.frame import Frame
from ...io.table_formats import is_table
from ...io.tables import TableLayer, has_geometry, read_columns, table_layer, unplaced_layer
from ...io.vectors import Layer, file_of
from ...raster.reducers import first_of_each
from ...settings.height import TALLEST_TREE
from ...settings.inventory import PlotSettings
from ...text import tr
from ..opening import open_layer
from ..tree_fields import chosen_field, height_field, tree_diameters, tree_heights, tree_ids
from .plots import PLOT_NAMES, Plots, label, require_unique_names

_DBH = (*field_names.DBH, "diameter", "diam", "dia", "diametre", "durchmesser", "d")
SPECIES = field_names.SPECIES
_STATUS = ("status", "state", "etat", "zustand")
_DEAD = ("dead", "snag", "stump", "tot", "abgestorben", "mort", "souche")
_ANGLE_WORDS = {
    **dict.fromkeys(("gon", "gons", "gr", "grads"), "gon"),
    **dict.fromkeys(("deg", "degree", "degrees", "°"), "degrees"),
    **dict.fromkeys(("%", "pct", "percent"), "percent"),
}
_BEARING = tuple(
    name + unit
    for name in ("bearing", "azimuth", "azimut", "azim", "azi", "az", "richtung")
    for unit in ("", "gon", "gr", "deg", "degrees")
)
_DISTANCE = ("distance", "dist", "horizontaldistance", "hdist", "entfernung", "abstand", "distanz")
_FULL_CIRCLE = {"degrees": 360.0, "gon": 400.0}
_THICKEST_CM = 1200.0
_LISTED = 20


def read_field_trees(
    job: Job, source: PathLike, frame: Frame, plots: Plots | None, settings: PlotSettings
) -> FieldTrees:
    """The live trees of a layer, a sheet, or a folder of sheets. Some may lack a DBH or a place.

    Their `group` is still empty: `species_groups` gives it, where it matters.
    """
    sources = Path(source).is_dir() and _sheets_in(source)
    parts = [_read(job, each, frame, plots, settings) for each in sources or [source]]
    if not sum(map(len, parts)):
        raise FileError(
            file_of(source),
            tr("It holds no live trees."),
            tr("Choose the sheet with your field trees, and check the values that mean alive."),
        )
    return FieldTrees.joined(parts)


def needs_plots(source: PathLike, settings: PlotSettings) -> bool:
    """Whether these are sheets whose trees have a place only by way of their plot's centre."""
    if settings.bearing_field or (Path(source).is_dir() and _sheets_in(source)):
        return True
    if has_geometry(source):
        return False
    try:
        table = read_columns(source, "", _BEARING, settings.x_field, settings.y_field)
    except FileError:
        return False
    places = set(zip(*(table.columns[name] for name in table.place.columns)))
    return 2 * len(places) < len(table.lines)


def species_groups(job: Job, species: Array, conifer_values: str) -> Array:
    """The group of each plain name. The unknown count as broadleaves, which the log says."""
    tell_species(job, set(species.tolist()), np.count_nonzero(species == ""), conifer_values)
    return groups_of(species, conifer_values)


def groups_of(species: Array, conifer_values: str) -> Array:
    """Like `species_groups`, in silence."""
    names, which = np.unique(species, return_inverse=True)
    groups = [group or "broadleaf" for group in _known_groups(names, conifer_values)]
    return np.array(groups, dtype=str)[which]


def tell_species(job: Job, species: set[str], blank: int, conifer_values: str) -> None:
    """Log the plain names that are not known, and the number of trees without one."""
    if blank:
        job.warn(tr("{count} trees have no species and count as broadleaves.").format(count=blank))
    names = sorted(species - {""})
    if unknown := [n for n, group in zip(names, _known_groups(names, conifer_values)) if not group]:
        job.info(
            tr(
                "These species are not known and count as broadleaves: {names}. Name any "
                'conifers under "Further species that are conifers".'
            ).format(names=", ".join(unknown[:_LISTED]))
        )


def _known_groups(names: Iterable[str], conifer_values: str) -> list[str]:
    conifers = {plain_name(word) for word in re.split("[,;]", conifer_values)} - {""}
    return [
        "conifer" if name in conifers and group_of(name) not in CONIFER_GROUPS else group_of(name)
        for name in names
    ]


def _sheets_in(folder: PathLike) -> list[PathLike]:
    # Excel keeps a file that begins with ~ beside each open workbook.
    return [p for p in sorted(Path(folder).iterdir()) if is_table(p) and p.name[0] not in "~."]


def _read(
    job: Job, source: PathLike, frame: Frame, plots: Plots | None, settings: PlotSettings
) -> FieldTrees:
    layer, xy = _open(job, source, frame, settings)
    name = chosen_field(layer, settings.dbh_field, *_DBH)
    dbh = tree_diameters(job, layer, name)
    if len(layer) and np.isnan(dbh).all():
        raise FileError(
            layer.path,
            tr("Its trees have no usable DBH."),
            tr("Choose the DBH column. If it is not in centimetres, end its name in its unit."),
        )
    heights = height_field(layer, settings.height_field) or chosen_field(layer, "", "haut")
    height = tree_heights(job, layer, heights)
    _require(layer, name, ~(dbh > _THICKEST_CM))
    _require(layer, heights, ~(height > TALLEST_TREE))
    plot = np.full(len(layer), -1)
    bearing = chosen_field(layer, settings.bearing_field, *_BEARING)
    # Beside bearings, coordinates that all trees of a plot share are those of its centre.
    repeats = 2 * len(np.unique(xy[~np.isnan(xy[:, 0])], axis=0)) < len(layer)
    is_polar = bool(bearing and (settings.bearing_field or repeats))
    if plots is not None and len(layer):
        plot = _plot_numbers(job, source, layer, xy, plots, settings)
    if bearing and is_polar:
        if plots is not None:
            xy = _stations(xy if repeats else np.nan * xy, plot, plots)
        xy = xy + _offsets(job, layer, bearing, dbh, settings)
    field = chosen_field(layer, settings.species_field, *SPECIES, "leaftype")
    labels = [label(value) for value in layer.columns[field]] if field else [""] * len(layer)
    species = np.array([plain_name(text) for text in labels], dtype=str)
    ids, groups = tree_ids(layer).astype(str), np.full(len(layer), "")
    trees = FieldTrees(plot, xy, dbh, height, np.array(labels, dtype=str), species, groups, ids)
    return trees[_is_alive(job, layer, settings)]


def _open(job: Job, source: PathLike, frame: Frame, settings: PlotSettings) -> tuple[Layer, Array]:
    """All rows, and their coordinates (n, 2) where they have any."""
    if has_geometry(source):
        layer = open_layer(job, source, frame)
        return layer, np.column_stack(layer.centres())
    job.reads([file_of(source)])
    table = read_columns(source, settings.dbh_field, _DBH, settings.x_field, settings.y_field)
    for note in table.notes:
        job.warn(note)
    rows, xy = unplaced_layer(table, frame), np.full((len(table.lines), 2), np.nan)
    for given in filter(None, (settings.x_field, settings.y_field)):
        chosen_field(rows, given)
    if table.place.columns:
        placed = table_layer(table, frame, settings.table_crs or job.options.crs)
        xy[placed.rows] = np.column_stack(placed.centres())
    return rows, xy


def _plot_numbers(
    job: Job, source: PathLike, layer: Layer, xy: Array, plots: Plots, settings: PlotSettings
) -> Array:
    """By the plot column; else by the name of the sheet or file; else by where the trees stand."""
    numbers = {name.casefold(): number for number, name in enumerate(plots.names)}
    field = chosen_field(layer, settings.plot_field, *PLOT_NAMES)
    named = [label(value).casefold() for value in layer.columns[field]] if field else []
    if any(name in numbers for name in named):
        require_unique_names(plots)
        if unknown := sorted({name or "?" for name in named if name not in numbers}):
            note = tr(
                "{path}: the trees of these plots are left out, as no such plot is given: {names}."
            )
            job.warn(note.format(path=layer.path, names=", ".join(unknown[:_LISTED])))
        return np.array([numbers.get(name, -1) for name in named])
    titles = str(source).partition("|layername=")[2], Path(job.name_of(file_of(source))).stem
    for title in (label(title).casefold() for title in titles):
        if title and title in numbers and len(set(named)) <= 1:
            return np.full(len(layer), numbers[title])
    placed, plot = np.flatnonzero(~np.isnan(xy[:, 0])), np.full(len(layer), -1)
    if len(plots) == 1 and not len(placed) and len(set(named)) <= 1:
        return plot + 1
    tree, holder = points_in_polygons(
        xy[placed, 0], xy[placed, 1], plots.zones.polygons, plots.zones.boxes
    )
    if not len(tree):
        raise FileError(
            layer.path,
            tr("None of its trees can be given to a plot, by name or by place."),
            tr(
                'Give it a column "plot_id" with names such as "{name}", or name the file so. '
                "If it has coordinates, check their CRS."
            ).format(name=plots.names[0]),
        )
    nearest = first_of_each(tree, np.hypot(*(xy[placed[tree]] - plots.centres[holder]).T))
    plot[placed[tree[nearest]]] = holder[nearest]
    if len(nearest) < len(tree):
        job.warn(tr("Plots overlap, and each tree counts only in the nearest. Name its plot."))
    if (plot < 0).any():
        note = tr("{path}: {count} trees lie in no plot and are left out.")
        job.info(note.format(path=layer.path, count=np.count_nonzero(plot < 0)))
    return plot


def _stations(stated: Array, plot: Array, plots: Plots) -> Array:
    """Where each bearing was taken. In a polygon that need not be the middle, if the sheet says."""
    centres, is_polygon = plots.centres.copy(), np.isnan(plots.radii[plot]) & (plot >= 0)
    is_stated = is_polygon & ~np.isnan(stated[:, 0])
    centres[plot[is_stated]] = stated[is_stated]
    usual = np.where(plot[:, None] < 0, np.nan, centres[plot])
    return np.where(is_stated[:, None], stated, usual)


def _offsets(job: Job, layer: Layer, name: str, dbh: Array, settings: PlotSettings) -> Array:
    field = chosen_field(layer, settings.distance_field, *_DISTANCE)
    if field is None:
        raise FileError(
            layer.path,
            tr("Its trees have a bearing, but no column of distances was recognised."),
            tr("Choose the distance column, and the slope column if they run along the slope."),
        )
    bearing, distance = layer.numbers(name), layer.numbers(field)
    unit = _angle_unit(name, settings.angle_unit)
    if unit not in _FULL_CIRCLE:
        unit = "gon" if (bearing > _FULL_CIRCLE["degrees"]).any() else "degrees"
        job.warn(
            tr('The bearings are taken to be gon. If they are not, set "Unit of the bearings".')
            if unit == "gon"
            else tr('The bearings are taken to be degrees. If not, set "Unit of the bearings".')
        )
    circle = _FULL_CIRCLE[unit]
    _require(layer, name, ~((bearing > circle) | (bearing < -circle / 2)))
    _require(layer, field, ~(distance < 0))
    slope = np.zeros(len(layer))
    if slopes := chosen_field(layer, settings.slope_field):
        slope, kind = np.nan_to_num(layer.numbers(slopes)), _angle_unit(slopes, settings.slope_unit)
        whole = _FULL_CIRCLE.get(kind, circle)
        slope = np.arctan(slope / 100) if kind == "percent" else slope * 2 * np.pi / whole
        _require(layer, slopes, np.abs(slope) < np.pi / 2)
    return offsets(
        (bearing + settings.declination) * 2 * np.pi / circle,
        distance * (field_names.unit_of(field) or 1.0),
        slope,
        np.nan_to_num(dbh) / 200 * settings.to_bark,
    )


def _angle_unit(name: str, chosen: str) -> str:
    """Empty if neither the user nor the end of the name says."""
    words = re.findall(r"[a-z]+|[°%]", name.lower()) or [""]
    return _ANGLE_WORDS.get(words[-1], "") if chosen == "automatic" else chosen


def _is_alive(job: Job, layer: Layer, settings: PlotSettings) -> Array:
    field = chosen_field(layer, settings.status_field, *_STATUS)
    live = {plain_name(word) for word in re.split("[,;]", settings.live_values)} - {""}
    if field is None:
        if live:
            raise CrownwiseError(tr("To count only live trees, choose the status column too."))
        return np.ones(len(layer), dtype=bool)
    states = [plain_name(value) for value in layer.columns[field]]
    alive = [s in live if live else set(s.split()).isdisjoint(_DEAD) for s in states]
    counted = sorted({state for state, counts in zip(states, alive) if counts and state})
    if not live and (len(counted) > 1 or settings.status_field):
        job.warn(
            tr(
                'Trees with these values of "{name}" count as alive: {values}. If some are '
                'dead, set "Values of the status that mean alive".'
            ).format(name=field, values=", ".join(counted[:_LISTED]))
        )
    if not all(alive):
        note = tr("{path}: {count} trees are not alive and are left out.")
        job.info(note.format(path=layer.path, count=alive.count(False)))
    return np.array(alive, dtype=bool)


def _require(layer: Layer, name: str | None, is_possible: Array) -> None:
    if name is None or is_possible.all():
        return
    row = int(is_possible.argmin())
    if isinstance(layer, TableLayer):
        cause, number = tr('Line {line}: "{name}" cannot be {value}.'), layer.table.lines[row]
    else:
        cause, number = tr('Feature {line}: "{name}" cannot be {value}.'), row + 1
    raise FileError(
        layer.path,
        cause.format(line=number, name=name, value=layer.columns[name][row]),
        tr("Correct or empty that value, or check the column's unit."),
    )
