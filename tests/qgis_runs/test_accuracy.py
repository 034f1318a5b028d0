"""Assess accuracy and Calibrate in the real QGIS."""

import pytest

from support.files import NORTH, WEST, load_layer, save_layer
from support.runs import qgis_process
from support.trees import box, save_points, save_workbook

ROWS = [["Plot 4"], [], ["Nr", "Rechtswert", "Hochwert", "Höhe"]] + [
    [str(n), f"{WEST + 10 * n:.0f},5", f"{NORTH:.0f},25", "20,5"] for n in range(3)
]


@pytest.fixture
def tops(tmp_path):
    return str(save_points(tmp_path / "tops.gpkg", [(0, 0), (10, 0), (40, 0)], height=[21.0] * 3))


@pytest.fixture
def sheet(tmp_path):
    path = tmp_path / "Fläche 4.csv"
    path.write_text("\r\n".join(map(";".join, ROWS)), encoding="utf-16")
    return path


def assessed(processing, reference, detected, **more):
    parameters = {"REFERENCE": reference, "DETECTED": detected, **more}
    results = processing.run("crownwise:assess", parameters)
    return [results[f"{name}_COUNT"] for name in ("MATCHED", "MISSED", "FALSE")]


def test_an_untidy_sheet_through_qgis_process(in_qgis, sheet, tops, tmp_path):
    from qgis.core import QgsProcessingException

    outputs = {"MATCHES": tmp_path / "m.shp", "REPORT": tmp_path / "r.html"}
    results = qgis_process("assess", REFERENCE=sheet, DETECTED=tops, **outputs)
    assert (results["F1"], results["HEIGHT_BIAS"]) == pytest.approx((2 / 3, 0.5))
    assert len(load_layer(outputs["MATCHES"])) == 4
    with pytest.raises(QgsProcessingException, match="is an input"):
        in_qgis("assess", REFERENCE=sheet, DETECTED=tops, MATCHES=sheet)


def test_a_loaded_table_is_read_from_its_file(processing, sheet, tops, tmp_path):
    from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

    sheet.write_text(sheet.read_text(encoding="utf-16"), encoding="cp1252")
    book = save_workbook(tmp_path / "book.xlsx", Other=ROWS[:4], Trees=ROWS)
    layers = [
        QgsVectorLayer(str(sheet), "csv"),
        QgsVectorLayer(f"{sheet.as_uri()}?type=csv&geomType=none", "text", "delimitedtext"),
        QgsVectorLayer(f"{book}|layername=Trees", "book"),
    ]
    for layer in QgsProject.instance().addMapLayers(layers):
        for given in (layer, layer.id(), QgsProcessingFeatureSourceDefinition(layer.id())):
            assert assessed(processing, given, tops) == [2, 1, 1]
    assert all(layer.isValid() for layer in layers)


def test_what_the_user_told_qgis_about_a_table_holds(processing, tops, tmp_path):
    from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

    # EPSG:4647 is UTM zone 32 with the zone's number before the easting.
    path = tmp_path / "plain.csv"
    path.write_text("a,b\n" + "".join(f"{32e6 + WEST + x},{NORTH}\n" for x in (0, 10, 20)))
    uri = f"{path.as_uri()}?type=csv&xField=a&yField=b&crs=EPSG:4647"
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(uri, "text", "delimitedtext"))
    assert assessed(processing, layer, tops) == assessed(processing, tops, layer) == [2, 1, 1]
    named = {"X_FIELD": "a", "Y_FIELD": "b", "TABLE_CRS": "EPSG:4647"}
    assert assessed(processing, str(path), tops, **named) == [2, 1, 1]
    table = QgsProject.instance().addMapLayer(QgsVectorLayer(str(path), "no geometry"))
    for source, more in ((layer, {}), (table, named)):
        source.selectByIds(sorted(feature.id() for feature in source.getFeatures())[:1])
        selected = QgsProcessingFeatureSourceDefinition(source.id(), selectedFeaturesOnly=True)
        assert assessed(processing, selected, tops, **more) == [1, 0, 2]


def test_results_load_styled(processing, tops, tmp_path):
    from qgis.core import QgsProject

    crowns = str(save_layer(tmp_path / "crowns.gpkg", [box(-2, -2, 2, 2)]))
    for detected, field in ((tops, "status"), (crowns, "class")):
        outputs = dict.fromkeys(("MATCHES", "LINKS"), "TEMPORARY_OUTPUT")
        results = processing.runAndLoadResults(
            "crownwise:assess", {"REFERENCE": crowns, "DETECTED": detected, **outputs}
        )
        matches, links = (QgsProject.instance().mapLayer(results[key]) for key in outputs)
        assert matches.renderer().classAttribute() == field
        assert links.featureCount() == 1
        assert links.attributeDisplayName(links.fields().indexOf("distance")) == "Distance (m)"


def test_map_trees_takes_the_calibrated_file(processing, sample):
    given = {"INPUT": str(sample.points), "SETTINGS": "TEMPORARY_OUTPUT", "MIN_HEIGHT": 15}
    results = processing.run(
        "crownwise:calibrate", {**given, "REFERENCE": str(sample.trees), "EFFORT": 0.05}
    )
    assert results["DEFAULT_F1"] > 0.6
    assert results["GAIN"] == pytest.approx(results["CROSS_VALIDATED_F1"] - results["DEFAULT_F1"])
    mapped = {"INPUT": given["INPUT"], "SETTINGS": results["SETTINGS"], "TOPS": "TEMPORARY_OUTPUT"}
    tops = processing.run("crownwise:maptrees", mapped)["TOPS"]
    assert 15 <= tops.minimumValue(tops.fields().indexOf("height")) < 25
