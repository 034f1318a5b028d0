"""What the client gets: the web page, the workbook and the PDF."""

import re
import zipfile
from xml.etree import ElementTree

import numpy as np
import pytest
from osgeo import gdal

from crownwise.core import workflows
from crownwise.core.io.tables import Column, Listing, write_workbook
from crownwise.core.workflows import InventorySettings, PlotSettings
from support.desktop import TEMPORARY, in_background
from support.files import save_layer
from support.inventories import box, sheets

HOSTILE = "<script>[% 6*7 %]&"


def test_the_totals_come_first_and_the_method_last(inventory):
    page = inventory[1]["report"].read_text(encoding="utf-8")
    parts = "The standing timber", "<h2>Map", "<h2>Stands", "<h2>Stand ", "<h2>Method", "RMSE"
    places = [page.index(part) for part in parts]
    assert places == sorted(places)


def test_us_units_and_users_text(sample_chm, field, tmp_path):
    stands = save_layer(tmp_path / "z.gpkg", [box(0, 0, 40, 80)], name=[HOSTILE])
    files = {"report": tmp_path / "r.html", "workbook": tmp_path / "w.xlsx"}
    settings = InventorySettings(plots=PlotSettings(units="us"), title=HOSTILE, owner=HOSTILE)
    found = workflows.make_inventory(
        chm=sample_chm, stands=stands, **field, **files, settings=settings
    ).overall
    (row,) = sheets(files["workbook"])["Stands"]
    assert row["name"] == HOSTILE
    expected = {
        "Area (ac)": 0.32 * 2.47105,
        "Basal area (ft²/ac)": 4.356 * found["basal_area"],
        "Volume (ft³/ac)": 14.2913 * found["volume_ha"],
        "Stems per acre": 0.404686 * found["stems_ha"],
    }
    assert {name: row[name] for name in expected} == pytest.approx(expected, rel=1e-4)
    page = files["report"].read_text(encoding="utf-8")
    assert "Board feet (bf/ac)" in page
    assert "/ha" not in re.sub("<[^>]*>", "", page[: page.index("<h2>Settings")])
    assert "<script>" not in page


def test_a_workbook_keeps_text_as_text_and_repeats_its_header(tmp_path):
    texts = ["=1+1", "<a> & \x01b", "007"]
    columns = [
        Column("name", texts),
        *[Column(f"v{n}", [1.25, None, np.nan], 1) for n in range(27)],
    ]
    write_workbook(tmp_path / "w.xlsx", {"A & B": [Listing(columns)]})
    rows = [(row["name"], row["v26"]) for row in sheets(tmp_path / "w.xlsx")["A & B"]]
    assert rows == [("=1+1", 1.25), ("<a> & b", None), ("007", None)]
    with zipfile.ZipFile(tmp_path / "w.xlsx") as book:
        parts = [ElementTree.fromstring(book.read(name)) for name in book.namelist()]
    tags = {each.tag.split("}")[1] for part in parts for each in part.iter()}
    assert {"pane", "pageSetup", "definedName"} <= tags
    assert "f" not in tags


@pytest.mark.parametrize("crs", [("-t_srs", "EPSG:4326"), ("-a_srs", "None")])
def test_the_layout_joins_the_project(processing, sample, sample_chm, tmp_path, crs):
    from qgis import core

    gdal.VectorTranslate(str(tmp_path / "z.gpkg"), str(sample.stands), options=list(crs))
    given = {"CHM": sample_chm, "PLOTS": sample.plots, "FIELD_TREES": sample.plot_trees}
    given |= {"STANDS": tmp_path / "z.gpkg", "OUTPUT": TEMPORARY, "TITLE": HOSTILE}
    given["LAYOUT"] = tmp_path / "report.pdf"
    done = in_background("inventory", {key: str(value) for key, value in given.items()})
    assert done.results["VOLUME_HA_LOW"] > 0, done.log
    project = core.QgsProject.instance()
    layout = project.layoutManager().layoutByName(HOSTILE)
    try:
        pages = int(re.search(rb"/Count (\d+)", given["LAYOUT"].read_bytes())[1])
        assert pages == layout.pageCollection().pageCount() >= 9
        items = layout.items()
        maps = [x for x in items if isinstance(x, core.QgsLayoutItemMap)]
        assert len({x.page() for x in maps}) == 5
        assert all(30 < x.extent().height() < 120 and "UTM" in x.crs().description() for x in maps)
        assert all(layer.isValid() for x in maps for layer in x.layers())
        (legend,) = (x for x in items if isinstance(x, core.QgsLayoutItemLegend))
        style = legend.style(core.QgsLegendStyle.Style.SymbolLabel)
        is_newer = hasattr(style, "textFormat")
        assert (style.textFormat().size() if is_newer else style.font().pointSizeF()) == 9
        labels = [x.currentText() for x in items if isinstance(x, core.QgsLayoutItemLabel)]
        assert any(HOSTILE in text.replace("\N{ZERO WIDTH SPACE}", "") for text in labels)
    finally:
        project.clear()


def test_a_single_stand_has_one_class_in_the_legend(processing, tmp_path):
    from qgis.core import QgsVectorLayer

    from crownwise.algorithms.styles import inventory

    path = save_layer(tmp_path / "s.gpkg", [box(0, 0, 9, 9)], volume_ha=[410.4])
    stand = QgsVectorLayer(str(path))
    inventory.stands(stand)
    (only,) = stand.renderer().ranges()
    assert only.lowerValue() <= 410.4 <= only.upperValue()
