import sqlite3
from contextlib import closing

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core.io.frame import Frame
from crownwise.core.io.vectors import spatial_index
from crownwise.core.io.vectors.output import write_features
from crownwise.core.io.vectors.wkb import point_wkb
from crownwise.core.workflows import map_trees
from support.windows import narrow_integers


def found_in(path, box):
    dataset = ogr.Open(str(path))
    layer = dataset.GetLayer(0)
    assert layer.TestCapability(ogr.OLCFastSpatialFilter)
    layer.SetSpatialFilterRect(*box)
    return sorted(feature.GetFID() for feature in layer)


def check(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("SELECT rtreecheck('rtree_t_geom')").fetchone()[0]


# A node holds 51 boxes, and so two levels hold 2,601.
@pytest.mark.parametrize("together", [60, 20_000])
@pytest.mark.parametrize("count", [0, 1, 51, 52, 70, 2601, 2700])
def test_the_index_finds_every_point_and_stays_editable(tmp_path, monkeypatch, count, together):
    monkeypatch.setattr(spatial_index, "_PACKED_TOGETHER", together)
    x, y = np.random.default_rng(count).uniform(0, 100, (2, count)) + np.array([[5e5], [5e6]])
    path = tmp_path / "t.gpkg"
    with write_features(path, "point", "EPSG:25832", {}) as writer:
        for some in np.array_split(np.arange(count), 9):
            writer.add(point_wkb(x[some], y[some], Frame()), {})
        writer.add([None], {})
    box = 5e5 + 20, 5e6 + 30, 5e5 + 45, 5e6 + 99
    inside = np.flatnonzero((x > box[0]) & (y > box[1]) & (x < box[2]) & (y < box[3])) + 1
    assert (check(path), found_in(path, box)) == ("ok", inside.tolist())

    dataset = ogr.Open(str(path), update=1)
    layer = dataset.GetLayer(0)
    assert layer.GetFeatureCount() == count + 1
    if count:
        assert layer.GetExtent() == pytest.approx((x.min(), x.max(), y.min(), y.max()), abs=1e-6)
    added = ogr.Feature(layer.GetLayerDefn())
    added.SetGeometry(ogr.CreateGeometryFromWkt("POINT (500030 5000050)"))
    layer.CreateFeature(added)
    layer.DeleteFeature(1)
    del added, layer, dataset
    assert (check(path), found_in(path, box)) == ("ok", [*inside[inside > 1], count + 2])
    dataset = ogr.Open(str(path), update=1)
    dataset.ExecuteSQL(f"DELETE FROM t WHERE fid <= {count}")
    del dataset
    assert (check(path), found_in(path, box)) == ("ok", [count + 2])


def test_the_boxes_hold_their_points_and_neighbours_share_a_leaf(tmp_path):
    x, y = np.random.default_rng(1).uniform(0, 1000, (2, 5100)) + np.array([[-5e5], [5e6]])
    with write_features(tmp_path / "t.gpkg", "point", "EPSG:25832", {}) as writer:
        writer.add(point_wkb(x, y, Frame()), {})
    with closing(sqlite3.connect(tmp_path / "t.gpkg")) as database:
        query = "SELECT * FROM rtree_t_geom ORDER BY id"
        _, west, east, south, north = np.transpose(database.execute(query).fetchall())
        areas = database.execute(
            "SELECT (max(maxx) - min(minx)) * (max(maxy) - min(miny)) FROM rtree_t_geom "
            "JOIN rtree_t_geom_rowid AS leaves ON leaves.rowid = id GROUP BY nodeno"
        ).fetchall()
    assert ((west <= x) & (x <= east) & (south <= y) & (y <= north)).all()
    assert len(areas) == 100
    assert np.sum(areas) < 1000**2


def test_a_large_batch_is_indexed_with_the_integers_of_windows(tmp_path, monkeypatch):
    narrow_integers(monkeypatch)
    x, y = np.random.default_rng(2).uniform(0, 1000, (2, 340_000))
    with write_features(tmp_path / "t.gpkg", "point", "EPSG:25832", {}) as writer:
        writer.add(point_wkb(x, y, Frame()), {}, boxes=np.c_[x, x, y, y])
    inside = np.flatnonzero((x > 990) & (y < 20)) + 1
    assert found_in(tmp_path / "t.gpkg", (990, 0, 1000, 20)) == inside.tolist()


def test_crowns_are_found_by_their_edges(sample_chm, tmp_path):
    map_trees(chm=sample_chm, crowns=tmp_path / "t.gpkg")
    dataset = ogr.Open(str(tmp_path / "t.gpkg"))
    for crown in list(dataset.GetLayer(0))[::10]:
        x, y = max(crown.geometry().GetGeometryRef(0).GetPoints())
        assert crown.GetFID() in found_in(
            tmp_path / "t.gpkg", (x - 0.01, y - 0.01, x + 9, y + 0.01)
        )
