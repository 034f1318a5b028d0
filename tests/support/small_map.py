"""A map of five trees whose crowns are known shapes. Places are metres east and south.

Trees 1 and 2 share one dome, so 2 is false. 3 is a real neighbour of that dome. 4 covers two
domes. 5 stands alone, and the dome at `MISSED` has no tree.
"""

import numpy as np
from osgeo import ogr

from support.canopies import domes
from support.files import NORTH, WEST, load_layer, save_layer, save_raster

TOPS = {
    1: (10.25, 10.25),
    2: (13.25, 10.25),
    3: (19.25, 10.25),
    4: (10.25, 25.25),
    5: (40.25, 8.25),
}
TWIN, MISSED, OPEN_GROUND = (16.25, 25.25), (35.25, 25.25), (28.25, 17.25)
#: Of the tree that `add_leaning_tree` adds: its real top, and its highest cell above the ground.
APEX, PEAK = (33.25, 22.25), (30.75, 23.25)
# Height and radius.
_DOMES = {TOPS[1]: (20, 5), TOPS[3]: (18, 4), TOPS[4]: (22, 3.5), TWIN: (21, 3.5)}
_DOMES |= {TOPS[5]: (15, 3), MISSED: (16, 3)}
# West, north, east and south. Their edges are not those of the cells.
BOXES = {
    1: (5.4, 6.1, 12.1, 14.4),
    2: (12.1, 6.1, 15.4, 14.4),
    3: (15.4, 7.1, 23.1, 13.4),
    4: (6.9, 22.1, 19.6, 28.4),
    5: (37.6, 5.6, 42.9, 10.9),
}


def point(place):
    return f"POINT ({WEST + place[0]} {NORTH - place[1]})"


def outline(west, north, east, south):
    corners = (west, south), (east, south), (east, north), (west, north), (west, south)
    text = ", ".join(f"{WEST + x} {NORTH - y}" for x, y in corners)
    return ogr.CreateGeometryFromWkt(f"POLYGON (({text}))")


def covers(row, place):
    return row["geometry"].Contains(ogr.CreateGeometryFromWkt(point(place)))


def differ_by(one, other):
    """Square metres."""
    return one.SymDifference(other).GetArea() if not one.Equals(other) else 0.0


def ground(place):
    return 800 + 0.5 * place[0] - 0.2 * place[1]


def by_id(path):
    return {row["tree_id"]: row for row in load_layer(path)}


class SmallMap:
    def __init__(self, folder, **more):
        cells = [(2 * y - 0.5, 2 * x - 0.5, *size) for (x, y), size in _DOMES.items()]
        self.folder, self.heights = folder, domes((70, 100), cells)
        self.chm = save_raster(folder / "chm.tif", self.heights)
        self.columns = {
            "tree_id": list(TOPS),
            "height": [round(self.height(place), 3) for place in TOPS.values()],
            "ground_elevation": [ground(place) for place in TOPS.values()],
            "confidence": [0.9, 0.2, 0.7, 0.6, 0.4],
            "leaf_type": ["larch"] * 5,
            "area": [outline(*box).GetArea() for box in BOXES.values()],
            "note": [None, "two", "three", "four", "five"],
            **more,
        }
        self.tops = save_layer(folder / "tops.gpkg", map(point, TOPS.values()), **self.columns)
        wkts = [outline(*box).ExportToWkt() for box in BOXES.values()]
        self.crowns = save_layer(folder / "crowns.gpkg", wkts, **self.columns)

    def add_leaning_tree(self):
        """A flat crown, 16 m tall, that the slope makes 16.7 m at `PEAK`. Returns the terrain."""
        south, east = np.indices(self.heights.shape) / 2 + 0.25
        terrain, out = ground((east, south)), np.hypot(east - APEX[0], south - APEX[1])
        crown = ground(APEX) + 16 - 0.1 * out**2 - terrain
        self.heights = np.where(out < 7, crown, self.heights).astype(np.float32)
        save_raster(self.chm, self.heights)
        return save_raster(self.folder / "dtm.tif", terrain)

    def height(self, place):
        return float(self.heights[tuple(np.multiply(place[::-1], 2).astype(np.intp))])


def edit_tops(path, delete=(), move=None, add=(), paste=None):
    """In place, as QGIS would. `move` and `paste` give a place for some ids."""
    dataset = ogr.Open(str(path), 1)
    layer = dataset.GetLayer(0)
    for top in list(layer):
        for places, store in ((move, layer.SetFeature), (paste, layer.CreateFeature)):
            if top["tree_id"] in (places or {}):
                top.SetGeometry(ogr.CreateGeometryFromWkt(point(places[top["tree_id"]])))
                top.SetFID(top.GetFID() if places is move else -1)
                store(top)
        if top["tree_id"] in delete:
            layer.DeleteFeature(top.GetFID())
    for place in add:
        top = ogr.Feature(layer.GetLayerDefn())
        top.SetGeometry(ogr.CreateGeometryFromWkt(point(place)))
        layer.CreateFeature(top)
