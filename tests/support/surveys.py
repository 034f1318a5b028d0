"""Cutting a cloud into surveys, and comparing the trees found in them."""

import laspy
import numpy as np

from crownwise.core.workflows import MapSettings, RunOptions, map_trees
from support.files import load_layer


def split_cloud(source, folder, choose):
    """Write a tile for each mask or index array of `choose(las)`."""
    las = laspy.read(source)
    folder.mkdir()
    for number, chosen in enumerate(choose(las)):
        tile = laspy.LasData(las.header, las.points[chosen])
        tile.write(folder / f"tile_{number}.laz")
    return folder


def strips(las, count=4):
    x = np.asarray(las.x)
    strip = ((x - x.min()) / (np.ptp(x) + 0.01) * count).astype(int)
    return [strip == number for number in range(count)]


def mapped(folder, method="automatic", options=None, **arguments):
    """Map trees; returns place, height and crown of each, by `tree_id`."""
    tops, crowns = folder / "tops.gpkg", folder / "crowns.gpkg"
    settings, options = MapSettings(method=method), RunOptions(**(options or {}))
    map_trees(tops=tops, crowns=crowns, settings=settings, options=options, **arguments)
    return trees_in(tops, crowns)


def trees_in(tops, crowns):
    return {
        top["tree_id"]: (
            *np.round(top["geometry"].GetPoint_2D(), 3),
            top["height"],
            *np.round([crown["area"], *crown["geometry"].GetEnvelope()], 3),
        )
        for top, crown in zip(load_layer(tops), load_layer(crowns))
    }
