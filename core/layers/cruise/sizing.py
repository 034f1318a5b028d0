"""How many stems per hectare each tree of a cruise stands for, and whether it is in its plot."""

from __future__ import annotations

import numpy as np

from ...arrays import Array
from ...geometry.polygon_points import points_in_polygons
from ...inventory.field.slips import medians
from ...inventory.plots import ring_radii, section
from ...raster.reducers import highest
from ...settings.inventory import PlotSettings
from ...text import tr
from ...us_units import ACRE, US_BASAL_AREA
from .findings import Findings, Rows
from .plots import Plots
from .published import FIA_RADIUS, is_fia

# Metres. The crew saw where a tree on the border stands; its rounded position may not say so.
_BORDER = 0.05
# A tree this many radii from its plot has a wrong position, and is not just outside.
_FAR_RADII = 1.6
_ENOUGH_PLACED = 30
_PRISM_RADII = (8.0, 25.0)


def per_hectare(rows: Rows, dbh: Array, plots: Plots, settings: PlotSettings, land: str) -> Array:
    """By the row's own factor; else the prism's; else the area on which such trees were sought."""
    areas = (
        plots.zones.areas[rows["plot"]]
        if plots.are_polygons
        else np.pi * plot_radii(rows, plots, land) ** 2
    )
    if "radius" in rows:
        areas = np.where(rows["radius"] > 0, np.pi * rows["radius"] ** 2, areas)
    if settings.rings:
        areas = np.minimum(np.pi * ring_radii(dbh, settings.rings) ** 2, areas)
    by_prism = _bafs(rows, plots, settings, land) / section(dbh)
    found = np.where(by_prism > 0, by_prism, 10_000 / areas)
    if "factor" in rows:
        unit = np.where(
            np.isnan(rows["factor_unit"]), 1 / ACRE if land == "us" else 1.0, rows["factor_unit"]
        )
        found = np.where(rows["factor"] >= 0, rows["factor"] * unit, found)
    return found * np.nan_to_num(rows.column("count"), nan=1.0)


def outlined(
    rows: Rows, plots: Plots, findings: Findings, settings: PlotSettings, land: str
) -> Plots:
    """Plots without a size get the circle on which their usual tree was sought."""
    radii = plots.radii * (plots.us_factor if land == "us" else 1)
    if any(map(is_fia, findings.sheets)):
        radii = np.where(np.isnan(radii), FIA_RADIUS, radii)
    if np.isnan(radii).any() and not plots.are_polygons and rows.count:
        single = per_hectare(rows, rows["dbh"], plots, settings, land) / rows.column("count", 1.0)
        sought = np.sqrt(10_000 / np.pi / np.where(single > 0, single, np.nan))
        own = highest(rows["plot"], np.nan_to_num(sought), len(plots), 0.0)
        if not np.isnan(_bafs(rows, plots, settings, land)).all() or "factor" in rows:
            own = medians(rows["plot"], sought, len(plots)).clip(*_PRISM_RADII)
        if (own > 0).any():
            radii = np.where(
                np.isnan(radii), np.where(own > 0, own, np.median(own[own > 0])), radii
            )
    return plots.outlined(radii)


def check_places(
    rows: Rows, plots: Plots, findings: Findings, settings: PlotSettings, land: str
) -> None:
    """Leaves out trees that stand beyond their plot, and refuses trees that do not fill it."""
    if "xy" not in rows:
        return
    xy, plot, dbh = rows["xy"], rows["plot"], rows["dbh"]
    apart, outer = np.hypot(*(xy - plots.centres[plot]).T), plots.radii[plot]
    bafs, has_factor = _bafs(rows, plots, settings, land), rows.column("factor") >= 0
    limits = np.where(
        bafs > 0,
        1.05 * dbh / 2 / np.sqrt(bafs),
        ring_radii(dbh, settings.rings) if settings.rings else outer,
    )
    limits = np.where(rows.column("radius") > 0, rows.column("radius"), limits)
    is_outside = apart > limits + _BORDER
    if plots.are_polygons:
        placed, zones = np.flatnonzero(~np.isnan(apart) & ~(bafs > 0)), plots.zones
        tree, holder = points_in_polygons(xy[placed, 0], xy[placed, 1], zones.polygons, zones.boxes)
        is_outside[np.setdiff1d(placed, placed[tree[holder == plot[placed[tree]]]])] = True
        outer = np.hypot(*(zones.boxes[:, 2:] - zones.boxes[:, :2]).T)[plot] / 2
    is_far = apart > _FAR_RADII * np.fmax(outer, limits)
    # A row with its own factor was in the sample, wherever it stands.
    is_outside, is_far = is_outside & ~has_factor, is_far & (~has_factor | (apart > 200))
    if 2 * np.count_nonzero(is_outside | is_far) > np.count_nonzero(~np.isnan(apart)):
        raise findings.error(
            rows,
            tr("Most of its trees lie outside their plots."),
            tr("Check the radius, the unit of the distances, and the CRS of the coordinates."),
        )
    role = "xy" if any("xy" in sheet.roles for sheet in findings.sheets) else "distance"
    findings.doubt(
        rows,
        is_far,
        role,
        tr("It lies far from its plot."),
        tr("The tree counts, but has no position."),
    )
    is_outside &= ~is_far & ~rows["is_sure"]
    findings.doubt(
        rows, is_outside, role, tr("It lies beyond its plot's border."), tr("The tree is left out.")
    )
    xy[is_far] = np.nan
    judged = ~(is_far | is_outside | has_factor | (bafs > 0) | np.isnan(apart + limits))
    spread = Rows(row=rows["row"], plot=plot, dbh=dbh, apart=apart, radius=limits)
    spread.keep(judged)
    _check_spread(spread, findings)
    rows.keep(~is_outside)


def _check_spread(rows: Rows, findings: Findings) -> None:
    """Half of a circle lies beyond 0.71 of its radius, and so do half its trees of any size."""
    apart, dbh, reach = rows["apart"], rows["dbh"], rows["apart"] / rows["radius"]

    def stay_inside(some: Array) -> bool:
        # The trees of a single plot may stand in a clump.
        edge = 0.8 if len(np.unique(rows["plot"][some])) > 3 else 0.6
        return bool(np.mean(reach[some] > edge) < 0.01 and np.mean(reach[some] > 0.71) < 0.15)

    if rows.count < _ENOUGH_PLACED:
        return
    if stay_inside(np.arange(rows.count)):
        cause = tr(
            "Its trees stand within {reach:.1f} m of their centres, in plots of {radius:.1f} m."
        )
        raise findings.error(
            rows,
            cause.format(reach=np.percentile(apart, 99), radius=np.median(rows["radius"])),
            tr('Check the radius and its unit. For prism plots, set "Basal area factor" (BAF).'),
        )
    for count in (rows.count // 6, rows.count // 30):
        thinnest = np.argsort(dbh, kind="stable")[: max(count, 20)]
        if stay_inside(thinnest):
            cause = tr(
                "Its trees under {dbh:.0f} cm stand only within {reach:.1f} m of their centres."
            )
            raise findings.error(
                rows,
                cause.format(dbh=dbh[thinnest].max(), reach=apart[thinnest].max()),
                tr('Set "Nested radii by diameter" (NESTED_RADII) or "Basal area factor" (BAF).'),
            )


def plot_radii(rows: Rows, plots: Plots | None, land: str) -> Array:
    """In metres, for each row."""
    if plots is None:
        return np.full(rows.count, np.nan)
    return plots.radii[rows["plot"]] * (plots.us_factor if land == "us" else 1)


def _bafs(rows: Rows, plots: Plots, settings: PlotSettings, land: str) -> Array:
    """In m²/ha; NaN for trees of fixed plots. Where rows have their own, the others are such."""
    if "baf" in rows and not np.isnan(rows["baf"]).all():
        has_size = plots.are_polygons or not np.isnan(plots.radii).all()
        usual = np.nan if has_size else medians(rows["plot"], rows["baf"], len(plots))[rows["plot"]]
        found = np.where(np.isnan(rows["baf"]), usual, rows["baf"])
    else:
        own = plots.stated.get("baf", np.full(len(plots), np.nan))
        found = np.where(own > 0, own, settings.baf)[rows["plot"]]
    return np.where(found > 0, found * (US_BASAL_AREA if land == "us" else 1), np.nan)
