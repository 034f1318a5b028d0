"""Reading a band as heights in metres, and telling when it holds something else."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ...arrays import Array
from ...errors import FileError
from ...raster.grid import Window
from ...settings.height import TALLEST_TREE
from ...text import tr
from ..frame import METRES_PER_UNIT, horizontal_unit, named_unit, unit_name, vertical_unit
from ..gdal_api import gdal
from .cells import Patch, StoredCells
from .values import (
    IMPOSSIBLE_METRES,
    are_whole,
    bends,
    level_ground,
    present_values,
    undeclared_fills,
)

_LOWEST_TREE = 2.0
_RARE_TREE = 85.0
# Level ground above the first of these heights is doubtful, and above the second an elevation.
# Even a closed canopy comes below the third somewhere.
_RAISED_FLOOR, _HIGHEST_FLOOR, _HIGHEST_CANOPY = 3.0, 12.0, 45.0
_LEAST_LEVEL_SHARE = 0.003
_SUNKEN_FLOOR = -1.0
_LEAST_AREA_TO_JUDGE = 1000.0


@dataclass(frozen=True)
class HeightUse:
    #: The user's choice: a key of `METRES_PER_UNIT`, or "automatic".
    unit: str
    crs: str
    is_main: bool
    #: Whether the values must be heights above the ground.
    is_canopy: bool
    cell: float


def read_as_heights(
    cells: StoredCells, dataset: gdal.Dataset, area: Window, use: HeightUse
) -> tuple[StoredCells, list[Patch], list[str]]:
    """The cells in metres, a sample of them from `area`, and what the user should know."""
    if dataset.RasterCount >= 3:
        raise FileError(
            cells.path,
            tr("It has {count} bands, like a photograph.").format(count=dataset.RasterCount),
            tr('Choose a raster with one band of heights, or make one with "Rearrange bands".'),
        )
    band = dataset.GetRasterBand(cells.band)
    hides_ground = band.GetNoDataValue() == 0 and band.GetMaskFlags() == gdal.GMF_NODATA
    cells = replace(cells, use_mask=cells.use_mask and not (use.is_canopy and hides_ground))
    patches = cells.patches(area)
    stored = present_values([patch.values for patch in patches])
    scale, offset = band.GetScale() or 1.0, band.GetOffset() or 0.0
    stated = named_unit(band.GetUnitType()) or vertical_unit(use.crs)
    unit, notes = _unit(stated, use, stored.astype(float) * scale)
    fills = undeclared_fills(stored, gdal.GetDataTypeName(band.DataType), scale * unit)
    fills = tuple(fill for fill in fills if fill or not use.is_canopy)
    cells = replace(cells, scale=scale * unit, offset=offset * unit, fills=fills)
    if not cells.use_mask and (stored == 0).any():
        notes.append(
            tr(
                "It declares 0 as NoData, which is also the height of the ground. Those cells are "
                "read as ground and count towards the area. To leave land out, give it another "
                "NoData value."
            )
        )
    seen = [f"{fill:g}" for fill in cells.fills if (stored == np.float32(fill)).any()]
    if seen:
        note = tr("Cells with the value {values} are read as NoData, which it does not declare.")
        notes.append(note.format(values=", ".join(seen)))

    # One impossible value is NoData; a whole range of them is another unit.
    metres = present_values([cells.converted(stored)])
    beyond = metres[np.abs(metres) >= IMPOSSIBLE_METRES]
    if len(beyond) > len(metres) / 100 and len(np.unique(beyond)) > 10:
        cause = tr("Its values reach {high:.0f}, too much for heights in metres.")
        remedy = tr('Set "Unit of the input heights", or state the unit in the file.')
        raise FileError(cells.path, cause.format(high=beyond.max()), remedy)
    cells = replace(cells, limit=IMPOSSIBLE_METRES)
    patches = [Patch(window, cells.converted(values)) for window, values in patches]
    patches = [patch for patch in patches if not np.isnan(patch.values).all()]
    if not patches:
        notes.append(tr("It seems to hold only NoData. No trees can be measured with it."))
    elif use.is_canopy:
        is_known = bool(stated) or use.unit in METRES_PER_UNIT
        notes += _check_range(cells.path, [patch.values for patch in patches], is_known)
        notes += _check_floor(cells.path, [patch.values for patch in patches], use)
    return cells, patches, notes


def assumed_unit_note(unit: float) -> str:
    return tr(
        "It does not state the unit of its heights, so they are taken to be {unit}. If "
        'that is wrong, set "Unit of the input heights", or state the unit in the file.'
    ).format(unit=unit_name(unit))


def _unit(stated: float | None, use: HeightUse, values: Array) -> tuple[float, list[str]]:
    """The user's choice overrides the main input's unit, and fills in for further inputs."""
    chosen = METRES_PER_UNIT.get(use.unit)
    if chosen and use.is_main:
        return chosen, []
    if stated:
        return stated, []
    if chosen and chosen < METRES_PER_UNIT["ft"]:
        # Centimetres serve to store whole numbers; a terrain model beside them is often in metres.
        values = values[np.abs(values) < 1e7]
        highest = TALLEST_TREE if use.is_canopy else IMPOSSIBLE_METRES
        if not (are_whole(values) or (len(values) and np.percentile(values, 90) > highest)):
            chosen = None
    unit = chosen or horizontal_unit(use.crs)
    is_plain = unit == 1 and use.unit in ("automatic", "m")
    return unit, [] if is_plain else [assumed_unit_note(unit)]


def _check_range(path: str, patches: list[Array], is_unit_known: bool) -> list[str]:
    values = present_values(patches)
    canopy = values[values > _LOWEST_TREE]
    if not len(canopy):
        return []
    common, rare = np.percentile(canopy, [90, 99.9])
    maybe_small_units = not is_unit_known and are_whole(values)
    # A few birds are no reason to refuse it.
    mostly_absurd = common > TALLEST_TREE and len(canopy) > len(values) / 100
    if mostly_absurd or (maybe_small_units and rare > TALLEST_TREE):
        raise FileError(
            path,
            tr("Its values reach {high:.0f}, too much for tree heights in metres.").format(
                high=values.max()
            ),
            tr(
                'If they are elevations, run "Build canopy height model" with a terrain model '
                'first. If they are in another unit, set "Unit of the input heights".'
            ),
        )
    if not is_unit_known and (rare > _RARE_TREE or (maybe_small_units and np.ptp(canopy) > 0)):
        return [
            tr(
                "It states no unit, and is read as heights of up to {high:.0f} m. If they are in "
                'feet or decimetres, set "Unit of the input heights".'
            ).format(high=rare)
        ]
    return []


def _check_floor(path: str, patches: list[Array], use: HeightUse) -> list[str]:
    """Elevations near sea level pass for tree heights, but their ground is not at zero.

    A closed canopy does not reach zero either, but its lowest parts are not level.
    """
    values = present_values(patches)
    lowest = float(np.percentile(values, 0.1))
    remedy = tr(
        'If it holds elevations, run "Build canopy height model" with a terrain model first.'
    )
    can_judge = len(values) * use.cell**2 >= _LEAST_AREA_TO_JUDGE
    level = present_values([level_ground(patch, use.cell) for patch in patches])
    shows_ground = (
        len(level) * max(use.cell, 1) ** 2 > _LEAST_LEVEL_SHARE * len(values) * use.cell**2
    )
    if (
        lowest > (_HIGHEST_FLOOR if shows_ground else _HIGHEST_CANOPY)
        and can_judge
        and use.unit not in METRES_PER_UNIT
        # A perfect plane was made up, not measured.
        and bends(patches)[1].max(initial=0) >= 1e-3
    ):
        cause = tr("Its lowest parts lie at {low:.0f} m instead of 0, like elevations.")
        override = tr('If it does hold heights above the ground, set "Unit of the input heights".')
        raise FileError(path, cause.format(low=lowest), f"{remedy} {override}")
    floor = float(np.median([np.nanpercentile(patch, 0.1) for patch in patches]))
    is_raised = floor > (_RAISED_FLOOR if shows_ground else _HIGHEST_CANOPY)
    if is_raised or np.percentile(values, 10) < _SUNKEN_FLOOR:
        cause = tr("Its lowest parts lie around {low:.0f} m instead of 0.").format(low=floor)
        return [f"{cause} {remedy}"]
    return []
