"""Finding stems through the real qgis_process, and inside QGIS."""

import pytest
from osgeo import gdal

from support.files import load_layer
from support.runs import qgis_process


@pytest.fixture(scope="module")
def sample(in_qgis, tmp_path_factory):
    return in_qgis("sampledata", OUTPUT=tmp_path_factory.mktemp("sample"), SIZE=40)


def test_from_sample_data_to_stems(sample, tmp_path):
    names = {
        "STEMS": "stems.shp",
        "RANGE_IMAGE": "range.png",
        "SEGMENTS": "segments.tif",
        "TAPER": "taper.csv",
        "CROWNS": "crowns.gpkg",
        "OUTPUT_PLOTS": "plots.gpkg",
        "OUTPUT_POINTS": "points.las",
        "OBJECTS": "objects",
    }
    paths = {key: tmp_path / name for key, name in names.items()}
    results = qgis_process("scanstems", INPUT=sample["SCAN_POINTS"], **paths)
    visible = [stem for stem in load_layer(sample["STEMS"]) if stem["visible"]]
    assert len(load_layer(paths["STEMS"])) == results["STEM_COUNT"] >= len(visible) > 5
    assert len(load_layer(paths["TAPER"])) > 10 * results["STEM_COUNT"]
    assert 50 < load_layer(paths["OUTPUT_PLOTS"])[0]["seen_pct"] < 100
    assert (results["PLOT_COUNT"], results["SURENESS"]) == (1, None)
    assert results["METHOD_USED"] == "image"
    assert round(results["MEASURED_HORIZONTAL_STEP"], 2) == 0.3
    assert gdal.Open(str(paths["RANGE_IMAGE"])).GetDriver().ShortName == "PNG"
    assert paths["OUTPUT_POINTS"].stat().st_size > 1_000_000
    assert len(list(paths["OBJECTS"].glob("*.laz"))) > 5


def test_bad_text_gets_a_message(in_qgis, tmp_path):
    from qgis.core import QgsProcessingException

    scan = tmp_path / "scan.xyz"
    scan.write_text("1.5 2.5 3.5\n1.5 2.5\n")
    with pytest.raises(QgsProcessingException, match=r"scan\.xyz: Line 2"):
        in_qgis("scanstems", INPUT=scan, STEMS=tmp_path / "s.gpkg")
    assert list(tmp_path.iterdir()) == [scan]


def test_temporary_results_load_styled(processing, sample):
    from qgis.core import QgsProject, QgsRenderContext

    outputs = dict.fromkeys(
        ("STEMS", "TAPER", "CROWNS", "OUTPUT_PLOTS", "SEGMENTS"), "TEMPORARY_OUTPUT"
    )
    results = processing.runAndLoadResults(
        "crownwise:scanstems", {"INPUT": sample["SCAN_POINTS"], **outputs}
    )
    stems = QgsProject.instance().mapLayer(results["STEMS"])
    assert stems.attributeDisplayName(stems.fields().indexOf("dbh_cm")) == "DBH (cm)"
    renderer, context, colours = stems.renderer().clone(), QgsRenderContext(), set()
    renderer.startRender(context, stems.fields())
    for stem in stems.getFeatures():
        context.expressionContext().setFeature(stem)
        colours.add((stem["hidden"], renderer.symbolForFeature(stem, context).color().name()))
    renderer.stopRender(context)
    assert colours == {(False, "#7a4a21"), (True, "#ff9d00")}
    taper = QgsProject.instance().mapLayer(results["TAPER"])
    assert [x.label() for x in taper.renderer().categories()] == ["Taper curve", "Measured"]
    layers = QgsProject.instance().mapLayers().values()
    (picture,) = [layer for layer in layers if layer.source() == results["SEGMENTS"]]
    assert picture.renderer().redContrastEnhancement() is None
