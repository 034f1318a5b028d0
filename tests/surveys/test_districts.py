"""A map that the workers write in districts is the map that one file holds."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

from crownwise.core.workflows import CrownwiseError, DistrictSettings, RunOptions, map_trees
from support.files import load_layer


class Far(ThreadPoolExecutor):
    def submit(self, function, task):
        return super().submit(*pickle.loads(pickle.dumps((function, task))))


def rows(path):
    found = [row | {"geometry": row["geometry"].ExportToWkt()} for row in load_layer(path)]
    return sorted(found, key=lambda row: row["tree_id"])


def test_districts_hold_each_tree_once_under_its_id(sample_chm, tmp_path):
    folder, whole = tmp_path / "districts", {x: tmp_path / f"{x}.gpkg" for x in ("tops", "crowns")}
    given = {"chm": sample_chm, "districts": folder, "district_settings": DistrictSettings(50)}
    with Far(2) as executor:
        count = map_trees(
            **given, **whole, options=RunOptions(tile_size=33, executor=executor)
        ).tree_count
    for name, path in whole.items():
        assert rows(folder / f"{name}.vrt") == rows(path)
    districts = load_layer(folder / "districts.gpkg")
    assert [x["name"] for x in districts[:2]] == ["420000_5310000", "420000_5310050"]
    assert sum(x["tree_count"] for x in districts) == count
    for district in districts:
        tops = load_layer(folder / f"tops_{district['name']}.gpkg")
        assert len(tops) == district["tree_count"]
        assert all(district["geometry"].Contains(top["geometry"]) for top in tops)
    with pytest.raises(CrownwiseError, match="districts of an earlier run"):
        map_trees(**given)


def test_districts_through_qgis(in_qgis, sample_chm, tmp_path):
    count = in_qgis("maptrees", CHM=sample_chm, DISTRICTS=tmp_path / "d")["TREE_COUNT"]
    assert len(load_layer(tmp_path / "d" / "crowns_420000_5310000.gpkg")) == count
