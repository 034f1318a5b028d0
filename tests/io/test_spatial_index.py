import sqlite3
from contextlib import closing

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core.io.containers import HANDOVER_ENDING
from crownwise.core.io.frame import Frame
from crownwise.core.io.vectors.output import write_features
from crownwise.core.io.vectors.wkb import point_wkb
from crownwise.core.workflows import map_trees


def found_in(path, box):
    dataset = ogr.Open(str(path))
    layer = dataset.GetLayer(0)
    assert layer.TestCapability(ogr.OLCFastSpatialFilter)
    layer.SetSpatialFilterRect(*box)
    return sorted(feature.GetFID() for feature in layer)


def check(path):
    with closing(sqlite3.connect(path)) as database:
        return database.execute("SELECT rtreecheck('rtree_t_geom')").fetchone()[0]


@pytest.mark.parametrize("count", [0, 1, 2700])
def test_the_index_finds_every_point_and_stays_editable(tmp_path, count):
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


def test_crowns_are_found_by_their_edges(sample_chm, tmp_path):
    map_trees(chm=sample_chm, crowns=tmp_path / "t.gpkg")
    dataset = ogr.Open(str(tmp_path / "t.gpkg"))
    for crown in list(dataset.GetLayer(0))[::10]:
        x, y = max(crown.geometry().GetGeometryRef(0).GetPoints())
        assert crown.GetFID() in found_in(
            tmp_path / "t.gpkg", (x - 0.01, y - 0.01, x + 9, y + 0.01)
        )


def test_rows_on_their_way_to_a_temporary_layer_get_no_index(tmp_path):
    path = tmp_path / f"t{HANDOVER_ENDING}"
    with write_features(path, "point", "", {}) as writer:
        writer.add(point_wkb(np.zeros(1), np.zeros(1), Frame()), {})
    dataset = ogr.Open(str(path))
    assert dataset.GetLayer(0).GetFeatureCount() == 1
    assert not dataset.GetLayer(0).TestCapability(ogr.OLCFastSpatialFilter)
