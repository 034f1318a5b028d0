"""An orthophoto of the generated forest, painted from its true trees."""

import numpy as np
from scipy import ndimage

from support.files import load_layer
from support.untidy import UTM, write_grid

PIXEL, WEST, SOUTH = 0.125, 420_000.0, 5_310_000.0
_COLOURS = {"spruce": (80, 120, 80), "beech": (135, 175, 85), "dead": (190, 180, 185)}


def visible_trees(path):
    return [tree for tree in load_layer(path) if not tree["overtopped"] and tree["height"] > 12]


def painted(trees, side=80, dead=()):
    """Bands (3, rows, columns). The trees whose `tree_id` is in `dead` are grey."""
    south, east = (np.indices((round(side / PIXEL),) * 2) + 0.5) * PIXEL
    top, colours = np.zeros(east.shape), np.tile(np.array([70.0, 62, 55]), (*east.shape, 1))
    for tree in trees:
        x, y = np.subtract(tree["geometry"].GetPoint_2D(), (WEST, SOUTH + side)) * (1, -1)
        near = tuple(slice(max(int((v - 7) / PIXEL), 0), int((v + 7) / PIXEL)) for v in (y, x))
        out = np.hypot(east[near] - x, south[near] - y) / tree["crown_radius"]
        z = tree["height"] - (tree["height"] - tree["crown_base"]) * out**2
        shown = (out < 1) & (z > top[near])
        top[near][shown] = z[shown]
        colour = _COLOURS["dead" if tree["tree_id"] in dead else tree["species"]]
        colours[near][shown] = np.outer(1.1 - 0.6 * out[shown] ** 2, colour)
    leaves = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=top.shape), 1.2)
    return (colours * np.exp(0.5 * leaves)[..., None]).clip(1, 254).astype("u1").transpose(2, 0, 1)


def save_photo(path, bands, east=0.0, north=0.0, crs=UTM, **more):
    """Moved by so many metres."""
    transform = WEST + east, PIXEL, 0, SOUTH + bands.shape[1] * PIXEL + north, 0, -PIXEL
    return write_grid(path, bands, transform, crs, **more)
