"""The main job through the real qgis_process, and inside QGIS."""

from pathlib import Path

import pytest
from osgeo import gdal

from support.files import load_layer
from support.runs import qgis_process, refusal


def test_from_sample_data_to_trees(in_qgis, tmp_path):
    sample = in_qgis("sampledata", OUTPUT=tmp_path / "sample", SIZE=50, SCAN=False)
    outputs = {"TOPS": "t.shp", "CROWNS": "c.geojson", "OUTPUT_CHM": "h.img", "REPORT": "r.html"}
    paths = {key: tmp_path / name for key, name in outputs.items()}
    count = qgis_process("maptrees", INPUT=sample["POINTS"], **paths)["TREE_COUNT"]
    assert len(load_layer(paths["TOPS"])) == len(load_layer(paths["CROWNS"])) == count > 30
    assert gdal.Open(str(paths["OUTPUT_CHM"])).GetDriver().ShortName == "HFA"
    assert paths["REPORT"].stat().st_size > 10_000


def test_a_saved_model_chains_the_four_steps(sample, tmp_path):
    model = Path(__file__).with_name("four_steps.model3")
    outputs = {"tops:tops": tmp_path / "tops.gpkg", "crowns:crowns": tmp_path / "crowns.gpkg"}
    qgis_process(model, points=sample.points, **outputs)
    tops, crowns = ([row["tree_id"] for row in load_layer(path)] for path in outputs.values())
    assert tops == crowns
    assert len(tops) > 100


def test_bad_input_gets_a_message(tmp_path):
    broken = tmp_path / "broken.laz"
    broken.write_text("not a cloud")
    assert "broken.laz: It is damaged" in refusal(
        "maptrees", INPUT=broken, TOPS=tmp_path / "t.gpkg"
    )
    assert list(tmp_path.iterdir()) == [broken]


def test_temporary_results_load_styled(processing, sample):
    from qgis.core import QgsProject

    outputs = dict.fromkeys(("TOPS", "CROWNS", "OUTPUT_CHM"), "TEMPORARY_OUTPUT")
    results = processing.runAndLoadResults(
        "crownwise:maptrees", {"INPUT": str(sample.points), **outputs}
    )
    tops, crowns = (QgsProject.instance().mapLayer(results[key]) for key in ("TOPS", "CROWNS"))
    (chm,) = [
        x for x in QgsProject.instance().mapLayers().values() if x.source() == results["OUTPUT_CHM"]
    ]
    assert tops.featureCount() == crowns.featureCount() == results["TREE_COUNT"]
    assert tops.crs().authid() == chm.crs().authid() == "EPSG:25832"
    assert tops.renderer().symbol().color().name() == "#d7191c"
    assert crowns.attributeDisplayName(crowns.fields().indexOf("height")) == "Height (m)"
    assert chm.renderer().type() == "singlebandpseudocolor"


def test_only_selected_tops_of_a_temporary_layer_get_crowns(processing, sample_chm):
    from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject

    common = {"INPUT": str(sample_chm), "OUTPUT": "TEMPORARY_OUTPUT"}
    tops = processing.run("crownwise:treetops", common)["OUTPUT"]
    QgsProject.instance().addMapLayer(tops).selectByExpression("tree_id IN (20, 40)")
    selected = QgsProcessingFeatureSourceDefinition(tops.id(), selectedFeaturesOnly=True)
    crowns = processing.run("crownwise:segmentcrowns", {**common, "TOPS": selected})["OUTPUT"]
    assert [crown["tree_id"] for crown in crowns.getFeatures()] == [20, 40]


def test_the_label_raster_loads_in_colours(processing, sample, sample_chm, tmp_path):
    from qgis.core import QgsProject

    labels = str(tmp_path / "labels.tif")
    given = {"INPUT": str(sample_chm), "TOPS": str(sample.trees), "OUTPUT": "TEMPORARY_OUTPUT"}
    processing.runAndLoadResults("crownwise:segmentcrowns", {**given, "LABELS": labels})
    (layer,) = [x for x in QgsProject.instance().mapLayers().values() if x.source() == labels]
    shader = layer.renderer().shader()
    assert len({shader.shade(tree_id) for tree_id in range(1, 21)}) == 20


def test_cancelling_writes_nothing(processing, sample, tmp_path):
    from qgis.core import QgsProcessingException, QgsProcessingFeedback

    feedback = QgsProcessingFeedback()
    feedback.progressChanged.connect(lambda percent: percent > 20 and feedback.cancel())
    parameters = {"INPUT": str(sample.points), "TOPS": str(tmp_path / "tops.gpkg")}
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        processing.run("crownwise:maptrees", parameters, feedback=feedback)
    assert list(tmp_path.iterdir()) == []
