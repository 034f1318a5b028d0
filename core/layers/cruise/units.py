"""The units of a cruise, from its columns' names and from the forest that they would make."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...inventory.field.units import (
    DBH_UNITS,
    HEIGHT_UNITS,
    Evidence,
    Units,
    likeliest_units,
)
from ...inventory.plots import section
from ...io.field_names import key_of, unit_of
from ...settings.inventory import PlotSettings
from ...text import tr
from ...us_units import FOOT
from . import vocabulary as words
from .findings import Findings, Rows
from .plots import Plots
from .published import is_fia, is_neon
from .rows import is_girth
from .sheets import Sheet
from .sizing import per_hectare, plot_radii

# A unit that a column's name states is doubted only on overwhelming evidence.
_AGAINST_NAME = 9.0
_JUDGED_ROWS = 10_000


def settle_units(
    rows: Rows, plots: Plots | None, findings: Findings, settings: PlotSettings
) -> str:
    """Brings "dbh" to centimetres, "height" and "xy" to metres. Returns the system of the land."""
    groups: dict[str, list[int]] = {}
    for number, sheet in enumerate(findings.sheets):
        groups.setdefault(repr(_options(sheet, settings)), []).append(number)
    of_sheet, lands, has_inches = findings.sheet_of(rows["row"])[0], {}, False
    rows.setdefault("height", rows.column("height"))
    for numbers in groups.values():
        own, sheet = np.flatnonzero(np.isin(of_sheet, numbers)), findings.sheets[numbers[0]]
        judged = own[np.argsort(rows["plot"][own], kind="stable")[:_JUDGED_ROWS]]
        some = Rows({name: values[judged] for name, values in rows.items()})
        units = _judged(sheet, some, plots, findings, settings)
        rows["dbh"][own] *= DBH_UNITS[units.dbh][0]
        rows["height"][own] *= HEIGHT_UNITS[units.height][0]
        lands[len(own)], has_inches = units.land, has_inches or units.dbh.endswith("in")
    land, findings.has_us_units = lands[max(lands)], has_inches
    if "offset" in rows:
        _apply_offsets(rows, plots, findings, settings, land)
    return land


def _apply_offsets(
    rows: Rows, plots: Plots | None, findings: Findings, settings: PlotSettings, land: str
) -> None:
    """Distances without a stated unit are in that which fills the plots with trees."""
    offsets, units = rows.pop("offset"), rows.pop("offset_unit")
    shares = np.hypot(*offsets.T) / plot_radii(rows, plots, land)
    judged = shares[np.isnan(units) & ~np.isnan(shares)]
    reach = np.percentile(judged, 90) if len(judged) else np.nan
    is_feet = 1.8 < reach < 1.2 / FOOT or (findings.has_us_units and not reach < 1.8)
    if is_feet and np.isnan(units[rows["is_offset"]]).any():
        findings.read_as(tr("The trees' distances are in feet."))
    steps = offsets * np.nan_to_num(units, nan=FOOT if is_feet else 1.0)[:, None]
    to_middle = np.nan_to_num(rows["dbh"]) / 200 * settings.to_bark
    steps *= (1 + to_middle / np.hypot(*steps.T).clip(1e-9))[:, None]
    start = xy = rows.get("xy", np.full_like(steps, np.nan))
    if plots:
        lacks_start = np.isnan(xy) & (rows["plot"] >= 0)[:, None]
        start = np.where(lacks_start, plots.centres[rows["plot"]], xy)
    # Rows of other sheets have their places already.
    rows["xy"] = np.where(rows.pop("is_offset")[:, None], start + steps, xy)


def _options(sheet: Sheet, settings: PlotSettings) -> tuple[dict[str, float], dict[str, float]]:
    """The units that a sheet's DBH and height may have, each with its charge."""
    if is_fia(sheet) or is_neon(sheet):
        return ({"in": 0.0}, {"ft": 0.0}) if is_fia(sheet) else ({"cm": 0.0}, {"m": 0.0})
    name = sheet.roles["dbh"]
    stated, is_known = unit_of(name), key_of(name).rstrip("0123456789") in words.DIAMETER
    sizes = {}
    for unit, (scale, rarity) in DBH_UNITS.items():
        is_round = unit.startswith("girth")
        is_stated = stated and np.isclose(scale * (np.pi if is_round else 1), 100 * stated)
        if (stated and not is_stated) or (is_girth(name) and not is_round):
            sizes[unit] = _AGAINST_NAME
        elif is_stated and is_round == is_girth(name):
            sizes[unit] = 0.0
        elif is_girth(name):
            sizes[unit] = DBH_UNITS[unit.removeprefix("girth_")][1]
        else:
            sizes[unit] = _AGAINST_NAME if is_stated and is_known else rarity
    stated = unit_of(sheet.roles.get("height", ""))
    heights = {
        unit: _AGAINST_NAME * (not np.isclose(scale, stated)) if stated else rarity
        for unit, (scale, rarity) in HEIGHT_UNITS.items()
    }
    return (
        sizes if settings.dbh_unit == "automatic" else {settings.dbh_unit: 0.0},
        heights if settings.tree_height_unit == "automatic" else {settings.tree_height_unit: 0.0},
    )


def _judged(
    sheet: Sheet, rows: Rows, plots: Plots | None, findings: Findings, settings: PlotSettings
) -> Units:
    sizes, heights = _options(sheet, settings)
    if np.isnan(rows["height"]).all():
        heights = {min(heights, key=heights.__getitem__): 0.0}

    def basal_areas(scale: float, land: str) -> Array:
        if plots is None:
            return np.empty(0)
        dbh = rows["dbh"] * scale
        areas = np.nan_to_num(section(dbh) * per_hectare(rows, dbh, plots, settings, land))
        return np.bincount(rows["plot"], areas, len(plots))

    lands, reaches = {"metric": 0.0}, {}
    if plots and not np.allclose(basal_areas(1.0, "metric"), basal_areas(1.0, "us")):
        lands["us"] = 0.0
        is_prism = settings.baf or "baf" in rows
        if "xy" in rows and "offset" not in rows and plots.us_factor != 1 and not is_prism:
            apart = np.hypot(*(rows["xy"] - plots.centres[rows["plot"]]).T)
            if np.isfinite(shares := apart / plots.radii[rows["plot"]]).any():
                reach = max(float(np.nanpercentile(shares, 95)), 0.01)
                reaches = {"metric": reach, "us": reach / plots.us_factor}
    stated = plots.stated.get("basal_area", np.full(len(plots), np.nan)) if plots else np.empty(0)
    evidence = Evidence(rows["dbh"], rows["height"], basal_areas, stated, reaches)
    if settings.units == "metric" or (settings.units == "us" and settings.dbh_unit.endswith("in")):
        lands = {settings.units: 0.0} if settings.units in lands else lands
    best, rival = likeliest_units(
        evidence, (sizes, heights, lands), "us" if settings.units == "us" else "metric"
    )
    labels = {name: spec.choices for name, spec, _ in PlotSettings.specs() if spec.choices}
    usual = Units(*(min(each, key=each.__getitem__) for each in (sizes, heights, lands)))
    if sizes[best.dbh] >= _AGAINST_NAME or heights[best.height] >= _AGAINST_NAME:
        best, rival = best._replace(dbh=usual.dbh, height=usual.height), best
    areas = basal_areas(DBH_UNITS[best.dbh][0], best.land)
    figure = f"{np.median(areas[areas > 0]):.3g}" if (areas > 0).any() else "?"
    for role, setting in (("dbh", "dbh_unit"), ("height", "tree_height_unit")):
        unit, name = getattr(best, role), sheet.roles.get(role, "")
        if rival and getattr(rival, role) != unit:
            cause = tr(
                'The unit of "{name}" is in doubt: "{first}" gives {area} m²/ha, but the trees '
                'suit "{second}" as well or better.'
            )
            first, second = (labels[setting][x] for x in (unit, getattr(rival, role)))
            raise sheet.error(
                cause.format(name=name, first=first, second=second, area=figure),
                tr("Set its unit under Advanced Parameters ({setting}).").format(
                    setting=setting.upper()
                ),
            )
        if name and unit != getattr(Units(), role):
            note = tr('The column "{name}" is read as: {unit}.')
            findings.read_as(note.format(name=name, unit=labels[setting][unit]))
    if rival and plots:
        raise plots.sheet.error(
            tr("It is not clear whether the plots' sizes or factors are metric or in US units."),
            tr('End the column\'s name in its unit, as in radius_ft, or set "Units" (UNITS).'),
        )
    if best.land == "us":
        findings.read_as(tr("The plots' sizes and factors are in feet and acres."))
    return best
