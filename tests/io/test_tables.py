"""Field sheets as people save them."""

import numpy as np
import pytest
from osgeo import ogr

from crownwise.core.errors import CrownwiseError, FileError
from crownwise.core.io.frame import Frame, horizontal_crs
from crownwise.core.io.tables.layers import table_layer
from crownwise.core.io.tables.sheets import read_table
from support.trees import save_workbook

CLEAN = "no,x,y,Höhe,species\n1,500353.341,5301642.95,23.625,Lärche\n2,500350,5301647.5,,Föhre\n"
GERMAN = CLEAN.replace(",", ";").replace(".", ",")
SHEETS = {
    "semicolons": CLEAN.replace(",", ";").encode(),
    "decimal commas": GERMAN.encode(),
    "tabs": GERMAN.replace(";", "\t").encode(),
    "spaces": CLEAN.replace(",,", ",NA,").replace(",", "   ").encode(),
    "quoted decimal commas": "\n".join(
        '"' + line.replace(";", '","') + '"' for line in GERMAN.splitlines()
    ).encode(),
    "BOM": CLEAN.encode("utf-8-sig"),
    "UTF-16": GERMAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": GERMAN.encode("cp1252"),
    "old Mac line ends": CLEAN.replace("\n", "\r").encode(),
    "title": ("sep=;\nPlot 4, autumn;;;;\n\n" + GERMAN).encode(),
    "empty rows": CLEAN.replace("\n", "\n\n,,,,\n").encode(),
    "thousands": GERMAN.replace("5301642", "5.301.642").replace("500350", "500 350").encode(),
    "repeated header": CLEAN.replace("\n2", "\nno,x,y,Höhe,species\n2").encode(),
    "total": (CLEAN + "Total,1000703.341,10603290.45,23.625,\n").encode(),
}


def read(tmp_path, content, **columns):
    path = tmp_path / "sheet.CSV"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_table(path, **columns)


def assert_is_clean(table):
    layer = table_layer(table)
    assert np.c_[layer.centres()].tolist() == [[500353.341, 5301642.95], [500350, 5301647.5]]
    assert layer.columns["Höhe"] == [23.625, None]
    assert layer.columns["species"] == ["Lärche", "Föhre"]
    assert layer.fields == {"no": int, "x": float, "y": float, "Höhe": float, "species": str}


@pytest.mark.parametrize("kind", SHEETS)
def test_it_reads_like_the_clean_sheet(kind, tmp_path):
    table = read(tmp_path, SHEETS[kind])
    assert_is_clean(table)
    assert bool(table.notes) == (kind in ("Windows-1252", "total"))


def test_a_workbook_with_a_cover_sheet_a_title_and_typed_numbers(tmp_path):
    rows = [["Plot 4"], [], *(line.split(";") for line in GERMAN.splitlines())]
    path = save_workbook(tmp_path / "book.xlsx", Cover=[["Inventory"]], Trees=rows, More=rows[:-1])
    table = read_table(path)
    assert_is_clean(table)
    assert 'only the sheet "Trees"' in table.notes[0]
    assert list(read_table(f"{path}|layername=More").columns["no"]) == ["1"]


def test_a_workbook_with_true_numbers(tmp_path):
    rows = [["x", "y"], [12.345, 500350.0], [1.5, 5301642.95]]
    table = read_table(save_workbook(tmp_path / "book.xlsx", Trees=rows))
    assert table.numbers("x").tolist() == [12.345, 1.5]
    assert table.numbers("y").tolist() == [500350, 5301642.95]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "The table is empty"),
        ("tree,azimuth,distance\n1,20,3\n", "no coordinate columns .* tree, azimuth, distance"),
        ("x,y\n1,2\n\n3,abc\n", 'Line 4, column "y": "abc" is not a number'),
        ("x;y\n1,234;5\n", '"1,234" may stand for decimals or for thousands'),
        ("x;y\n1.234;5,5\n", '"1.234" may stand for decimals or for thousands'),
        ("x,y\n1,5,2,5\n", "Line 2 has 4 cells, but the header has 2"),
        ("x,y,x\n1,2,3\n", 'Two columns are called "x"'),
        ('x,y,note\n1,2,"big\n3,4,a\n5,6,b\n', "quotation mark in line 2 is never closed"),
        ("lon,lat\n9,48\n9,480\n", "line 3 cannot be degrees"),
        (b"PK\x03\x04broken", "cannot be read as a workbook"),
    ],
)
def test_a_doubtful_sheet_is_refused(content, message, tmp_path):
    with pytest.raises(CrownwiseError, match=f"(?s)sheet.CSV: .*{message}"):
        table_layer(read(tmp_path, content))


def test_named_columns_rows_without_a_place_and_labels(tmp_path):
    layer = table_layer(read(tmp_path, "tag,RW,HW\n007,1,2\n008,,\n", x_field="rw", y_field="hw"))
    assert (layer.columns["tag"], layer.without_geometry) == (["007"], 1)


def test_longitude_and_latitude_are_projected(tmp_path):
    crs = horizontal_crs("EPSG:32632")
    layer = table_layer(read(tmp_path, "Latitude,Longitude\n0,9\n"), Frame(crs, crs))
    assert layer.geometries[0].GetPoint_2D() == pytest.approx((500_000, 0), abs=1e-3)


def test_crowns_as_wkt(tmp_path):
    layer = table_layer(read(tmp_path, 'WKT,id\n"POLYGON ((0 0,2 0,2 2,0 0))",4\n'))
    assert layer.geometries[0].Equals(ogr.CreateGeometryFromWkt("POLYGON ((0 0,2 0,2 2,0 0))"))


@pytest.mark.parametrize("length", [30_000, 200_000])
def test_an_oversized_cell_is_refused_by_its_line(length, tmp_path):
    (path := tmp_path / "long.csv").write_text(f"x,y,species\n1,2,oak\n3,4,{'x' * length}\n")
    with pytest.raises(FileError, match="A cell in line 3 has more than"):
        read_table(path)
