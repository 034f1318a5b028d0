"""What an image shows of each crown's colour and texture."""

from __future__ import annotations

import numpy as np

from ..arrays import Array
from ..raster.colours import LOGS, bands_of
from ..raster.regions import Regions
from .brightness import sums_nearby
from .echoes import ratio

#: These are also held against the crowns around, since light and haze change across an image.
COMPARED = ("light", "sunlit_green", "sunlit_yellow", "sunlit_infrared", "grain")


def colour_traits(colours: Array, crowns: Regions) -> dict[str, Array]:
    """Each cell of `crowns` is two by two of the packed `colours`. NaN for a crown that is not
    at least half on the image."""
    four = np.array([crowns.values(colours[row::2, col::2]) for row, col in np.ndindex(2, 2)])
    is_seen = (four > 0).all(axis=0)
    is_seen &= (crowns.mean(is_seen) >= 0.5)[crowns.owner]
    crowns, bands = crowns.where(is_seen), bands_of(four[:, is_seen])
    red, green, blue, infrared = (LOGS.take(band) for band in bands)
    fine = (red + green) / 2
    light = fine.mean(axis=0)
    hues = {
        "green": (green - red).mean(axis=0),
        "yellow": light - blue.mean(axis=0),
        "infrared": np.where(bands[3, 0] > 1, (infrared - red).mean(axis=0), np.nan),
    }
    traits = {"light": crowns.mean(light)}
    above = light - traits["light"][crowns.owner]
    sunlit, shaded = crowns.where(above >= 0), crowns.where(above < 0)
    grain = fine.std(axis=0)
    traits["contrast"] = np.log(crowns.root_mean_square(above) + 0.02)
    traits["sunlit_share"] = crowns.mean(above >= 0)
    traits["sunlit_light"] = sunlit.mean(light[above >= 0])
    traits["grain"] = np.log(crowns.mean(grain) + 0.01)
    traits["sunlit_grain"] = np.log(sunlit.mean(grain[above >= 0]) + 0.01)
    for name, hue in hues.items():
        traits[f"sunlit_{name}"] = sunlit.mean(hue[above >= 0])
        traits[f"shaded_{name}"] = shaded.mean(hue[above < 0])
        off = hue - crowns.mean(hue)[crowns.owner]
        traits[f"mottled_{name}"] = np.log(crowns.root_mean_square(off) + 0.005)
    return traits


def among_neighbours(own: Array, around: Array) -> Array:
    """Both are rows of x, y and the `COMPARED` traits. Gives each less its mean in the
    surroundings."""
    values = np.c_[np.nan_to_num(around[:, 2:]), ~np.isnan(around[:, 2:])]
    places, others = (np.c_[rows[:, :2], np.zeros(len(rows))] for rows in (own, around))
    return own[:, 2:] - ratio(*np.hsplit(sums_nearby(places, others, values), 2))
