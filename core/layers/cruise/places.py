"""Where the trees of a sheet stand: by coordinates, or from their plot's centre."""

from __future__ import annotations

import re

import numpy as np

from ...arrays import Array
from ...inventory.plots import offsets
from ...io import field_names
from ...io.frame import Frame
from ...io.tables import table_points
from ...settings.inventory import PlotSettings
from ...text import tr
from . import vocabulary as words
from .findings import Findings, Rows
from .membership import filled_down
from .plots import Plots
from .sheets import Sheet

_ANGLE_WORDS = {
    **dict.fromkeys(("gon", "gons", "gr", "grads"), "gon"),
    **dict.fromkeys(("deg", "degree", "degrees", "°"), "degrees"),
    **dict.fromkeys(("%", "pct", "percent"), "percent"),
}
_FULL_CIRCLE = {"degrees": 360.0, "gon": 400.0}
# Of so many bearings in gon, some would exceed 360.
_ENOUGH_BEARINGS = 60
# Coordinates under this may be counted from the plot.
_LOCAL_REACH = 700.0
_JUDGED_ROWS = 10_000


def read_places(
    sheet: Sheet,
    rows: Rows,
    plots: Plots | None,
    frame: Frame,
    findings: Findings,
    settings: PlotSettings,
) -> None:
    """Gives the rows "xy" in the frame, or an "offset" from that or from their plot's centre.

    An offset is in the unit "offset_unit", in metres, which is NaN if the sheet does not say.
    """
    table, plot, xy = sheet.table, rows["plot"], sheet.xy
    for given in filter(None, (settings.x_field, settings.y_field)) if xy is None else ():
        sheet.take(f"place {given}", (), given)
    if table.place.columns:
        sheet.roles["xy"] = table.place.columns[0]
    is_planar = len(table.place.columns) == 2 and not table.place.in_degrees
    if is_planar and plots and _are_local(sheet, plot, plots, frame):
        typed = np.column_stack([table.parsed(name)[0] for name in table.place.columns])
        known = typed[~np.isnan(typed).any(axis=1)]
        if len(known) > 10 and (known >= 0).all():
            note = tr("The trees' x and y start at some corner of their plot, and are not used.")
        else:
            note = tr("The trees' x and y are counted from their plot's centre.")
            unit = field_names.unit_of(table.place.columns[0]) or np.nan
            rows["offset"], rows["offset_unit"] = typed, np.full(len(sheet), unit)
        findings.read_as(note)
        return
    if xy is None and table.place.columns:
        xy = table_points(table, frame, settings.table_crs or findings.job.options.crs)
    bearing = sheet.take("bearing", words.BEARING, settings.bearing_field)
    if xy is not None:
        rows["xy"] = xy
        # Beside bearings, coordinates that all trees of a plot share are those of its centre.
        is_shared = bearing and 2 * len(np.unique(xy[~np.isnan(xy[:, 0])] @ (1, 1j))) < len(sheet)
        if not is_shared and not settings.bearing_field:
            sheet.take("distance", words.DISTANCE)
            return
        if plots and not (is_shared and plots.are_polygons) and (plot >= 0).any():
            del rows["xy"]
        elif is_shared:
            rows["xy"] = xy[filled_down(~np.isnan(xy[:, 0]))]
    if bearing:
        _read_bearings(sheet, rows, bearing, findings, settings)


def _are_local(sheet: Sheet, plot: Array, plots: Plots, frame: Frame) -> bool:
    """Whether the coordinates lie nearer to zero than to their plots."""
    typed = np.column_stack([sheet.table.parsed(name)[0] for name in sheet.table.place.columns])
    known = np.flatnonzero(~np.isnan(typed).any(axis=1) & (plot >= 0))[:_JUDGED_ROWS]
    if not len(known):
        return False
    own = np.column_stack(frame.from_metres(*plots.centres[plot[known]].T))
    size, apart = (np.median(np.hypot(*each.T)) for each in (typed[known], typed[known] - own))
    return bool(size < min(_LOCAL_REACH, apart) and apart > 1)


def _read_bearings(
    sheet: Sheet, rows: Rows, name: str, findings: Findings, settings: PlotSettings
) -> None:
    field = sheet.take("distance", words.DISTANCE, settings.distance_field)
    if field is None:
        raise sheet.error(
            tr("Its trees have a bearing, but no column of distances was recognised."),
            tr("Choose the distance column, and the slope column if they run along the slope."),
        )
    bearing, distance = (sheet.table.parsed(each)[0] for each in (name, field))
    unit = _angle_unit(name, settings.angle_unit)
    if unit not in _FULL_CIRCLE:
        beyond, count = np.sum((bearing > 360) & (bearing <= 400)), np.sum(bearing >= 0)
        unit = "gon" if beyond > 0.02 * count else "degrees"
        is_clear = count >= _ENOUGH_BEARINGS or beyond > 1
        (findings.read_as if is_clear else findings.job.warn)(
            tr('The bearings are taken to be gon. If they are not, set "Unit of the bearings".')
            if unit == "gon"
            else tr('The bearings are taken to be degrees. If not, set "Unit of the bearings".')
        )
    circle, slope = _FULL_CIRCLE[unit], np.zeros(len(sheet))
    faults = {"bearing": (bearing > circle) | (bearing < -circle / 2), "distance": distance < 0}
    if slopes := sheet.take("slope", (), settings.slope_field):
        slope, kind = (
            np.nan_to_num(sheet.table.numbers(slopes)),
            _angle_unit(slopes, settings.slope_unit),
        )
        whole = _FULL_CIRCLE.get(kind, circle)
        slope = np.arctan(slope / 100) if kind == "percent" else slope * 2 * np.pi / whole
        faults["slope"] = np.abs(slope) >= np.pi / 2
    for role, faulty in faults.items():
        findings.require_few(rows, faulty, role)
        findings.doubt(
            rows, faulty, role, tr("It cannot be."), tr("The tree counts, but has no position.")
        )
        distance = np.where(faulty, np.nan, distance)
    rows["offset"] = offsets((bearing + settings.declination) * 2 * np.pi / circle, distance, slope)
    rows["offset_unit"] = np.full(len(sheet), field_names.unit_of(field) or np.nan)


def _angle_unit(name: str, chosen: str) -> str:
    """Empty if neither the user nor the end of the name says."""
    found = re.findall(r"[a-z]+|[°%]", name.lower()) or [""]
    return _ANGLE_WORDS.get(found[-1], "") if chosen == "automatic" else chosen
