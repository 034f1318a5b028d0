"""A GeoPackage read from its database gives just what OGR gives."""

import sqlite3
from contextlib import closing

import pytest
from osgeo import ogr

from crownwise.core.errors import FileError
from crownwise.core.io.vectors import files, read_layer
from support.files import save_layer

SHAPES = [
    "POLYGON ((0 0, 4 0, 4 4, 0 0))",
    "POLYGON ((0 0, 4 4, 4 0, 0 4, 0 0))",
    "POLYGON Z ((0 0 1, 4 0 2, 4 4 3, 0 0 1))",
    "POLYGON EMPTY",
    "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 0)), ((9 9, 12 9, 12 12, 9 9)))",
    "CURVEPOLYGON (CIRCULARSTRING (0 0, 4 0, 0 0))",
    "POINT (1 2)",
    "POINT EMPTY",
]


def changed(path, *statements):
    with closing(sqlite3.connect(path)) as database, database:
        for (name,) in database.execute(
            "SELECT name FROM sqlite_master WHERE type = 'trigger'"
        ).fetchall():
            database.execute(f'DROP TRIGGER "{name}"')
        for statement in statements:
            database.execute(statement)
    return path


@pytest.fixture
def package(tmp_path):
    columns = {
        "n": [0, None, *[2**40] * 6],
        "x": [0.0, None, *[1.5] * 6],
        'a "b': ["", None, *"äöüßéñ"],
    }
    return save_layer(tmp_path / "trees #1.gpkg", SHAPES, **columns)


def test_both_ways_agree(package, monkeypatch):
    changed(
        package,
        """UPDATE "trees #1" SET n = '12 m', x = 'high' WHERE fid = 3""",
        """UPDATE "trees #1" SET "a ""b" = CAST(x'46f6687265' AS TEXT) WHERE fid = 3""",
        'UPDATE "trees #1" SET geom = NULL WHERE fid = 8',
    )

    def read():
        layer = read_layer(f"{package}|fid=fid")
        return layer.geometries.wkb, layer.columns, layer.without_geometry, layer.repaired

    with monkeypatch.context() as patch:
        patch.delattr(ogr.Layer, "GetNextFeature")
        direct = read()
    assert (len(direct[0]), *direct[2:]) == (6, 2, 1)
    monkeypatch.setattr(files, "package_rows", lambda *given: None)
    assert direct == read()


@pytest.mark.parametrize("blob", ["substr(geom, 1, 70)", "x'00010203'"])
def test_a_damaged_geometry_is_refused(package, blob):
    changed(package, f'UPDATE "trees #1" SET geom = {blob} WHERE fid = 1')
    with pytest.raises(FileError, match="cannot be read as a vector layer"):
        read_layer(package)


def test_rows_that_are_still_in_the_log_are_read(package):
    with closing(sqlite3.connect(changed(package))) as editor:
        editor.executescript('PRAGMA journal_mode=WAL; UPDATE "trees #1" SET n = 7')
        assert set(read_layer(package).columns["n"]) == {7}
