"""Field plots and stands in a generated forest."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..arrays import Array
from .forest import Stand

_SPACING, _FEWEST_ROWS, _MOST_ROWS = 20.0, 4, 6
_WIDEST_RADIUS = 12.6
_LEAST_DBH = 7.0
# The crew measures the height of one tree in this many.
_HEIGHT_EVERY = 3


class PlotSurvey(NamedTuple):
    centres: Array
    radius: float
    #: The columns of the field sheet.
    sheet: dict[str, Array]


def survey_plots(stand: Stand, size: float) -> PlotSurvey:
    """Circles on a square grid, with their trees by bearing and distance from the centre."""
    rows = int(np.clip(size // _SPACING, _FEWEST_ROWS, _MOST_ROWS))
    centres = (np.indices((rows, rows)).reshape(2, -1).T + 0.5) * size / rows
    radius = min(round(0.45 * size / rows, 1), _WIDEST_RADIUS)
    truth = {**stand.columns(), "x": stand.x, "y": stand.y, "height": stand.height}
    return PlotSurvey(centres, radius, field_sheet(truth, centres, np.full(len(centres), radius)))


def field_sheet(truth: dict[str, Array], centres: Array, radii: Array) -> dict[str, Array]:
    """What a crew notes of the true trees in these circles, which it numbers from 1."""
    east, north = truth["x"] - centres[:, :1], truth["y"] - centres[:, 1:]
    is_in = np.hypot(east, north) <= radii[:, None]
    plot, tree = np.nonzero(is_in & (truth["dbh_cm"] >= _LEAST_DBH))
    east, north = east[plot, tree], north[plot, tree]
    has_height = np.arange(len(tree)) % _HEIGHT_EVERY == 0
    return {
        "plot_id": plot + 1,
        "species": truth["species"][tree],
        "bearing_deg": (np.degrees(np.arctan2(east, north)) % 360).round(1),
        "distance_m": np.hypot(east, north).round(2),
        "dbh_cm": truth["dbh_cm"][tree],
        "height_m": np.where(has_height, truth["height"][tree].round(1), np.nan),
    }
