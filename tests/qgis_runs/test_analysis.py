"""The analysis algorithms inside QGIS and through qgis_process."""

import laspy
import numpy as np
import pytest

from crownwise.core import workflows
from support.files import load_layer, save_layer
from support.runs import qgis_process
from support.shapes import box, table


@pytest.fixture(scope="module")
def inputs(sample_chm, tmp_path_factory):
    folder = tmp_path_factory.mktemp("analysis")
    crowns, mended = folder / "crowns.gpkg", folder / "mended.tif"
    workflows.map_trees(chm=sample_chm, crowns=crowns, output_chm=mended)
    chm, crowns = str(sample_chm), str(crowns)
    return {
        "crownfeatures": {"INPUT": chm, "CROWNS": crowns},
        "roughness": {"INPUT": chm, "CELL_SIZE": 20},
        "comparesurfaces": {"INPUT": chm, "OTHER": str(mended), "ZONES": crowns},
        "standsummary": {"TREES": crowns, "CELL_SIZE": 20, "HEIGHT_FIELD": "height"},
    }


@pytest.mark.parametrize("name", ["crownfeatures", "roughness", "comparesurfaces", "standsummary"])
def test_results_load_styled_with_aliases(processing, inputs, name):
    from qgis.core import QgsProject, QgsRenderContext

    parameters = {**inputs[name], "OUTPUT": "TEMPORARY_OUTPUT", "DIFFERENCE": "TEMPORARY_OUTPUT"}
    results = processing.runAndLoadResults(f"crownwise:{name}", parameters)
    layer = QgsProject.instance().mapLayer(results["OUTPUT"])
    assert layer.fields()[layer.fields().count() - 1].alias()
    names = [name[:10] for name in layer.fields().names()]
    assert len(set(names)) == len(names)
    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    colours = {renderer.symbolForFeature(f, context).color().name() for f in layer.getFeatures()}
    renderer.stopRender(context)
    assert len(colours) > 1


@pytest.fixture
def crowns(project, tmp_path):
    from qgis.core import QgsVectorLayer

    shapes = [box(x, 0, x + 2, 3) for x in range(6)]
    path = save_layer(tmp_path / "crowns.gpkg", shapes, height=[9.0, None, 11, 12, 0, 14])
    return project.addMapLayer(QgsVectorLayer(str(path), "crowns"))


@pytest.mark.parametrize("change", ["none", "selection", "filter", "edit", "field", "crs"])
def test_a_large_layer_is_copied_only_if_it_differs_from_its_file(
    processing, crowns, change, tmp_path, monkeypatch
):
    from qgis import core

    from crownwise.algorithms.framework import inputs
    from crownwise.core.layers import features

    given, read = crowns, []
    if change == "selection":
        crowns.selectByIds([3, 4])
        given = core.QgsProcessingFeatureSourceDefinition(crowns.id(), selectedFeaturesOnly=True)
    elif change == "filter":
        crowns.setSubsetString("height > 10")
    elif change == "edit":
        crowns.startEditing()
        crowns.changeAttributeValue(1, 1, 33.0)
    elif change == "field":
        field = core.QgsField(crowns.fields()[1])
        field.setName("twice")
        crowns.addExpressionField("2 * height", field)
    elif change == "crs":
        crowns.setCrs(core.QgsCoordinateReferenceSystem("EPSG:25833"))

    class Noted(features.LayerReader):
        def __init__(self, path):
            read.append(path)
            super().__init__(path)

    monkeypatch.setattr(features, "LayerReader", Noted)
    results = []
    for large in (100, 1):
        monkeypatch.setattr(inputs, "_LARGE_LAYER", large)
        output = str(tmp_path / f"{large}.gpkg")
        processing.run("crownwise:estimatetrees", {"CROWNS": given, "OUTPUT": output})
        results.append(table(load_layer(output)))
    crowns.rollBack()
    assert results[0] == results[1]
    assert [path.startswith(str(tmp_path)) for path in read] == [False, change == "none"]


def test_copying_a_layer_stops_at_a_cancel(processing, crowns, monkeypatch):
    from qgis.core import QgsProcessingException, QgsProcessingFeedback

    from crownwise.algorithms.framework import copies

    feedback, taken = QgsProcessingFeedback(), []

    def take_one(features, count):
        feedback.cancel()
        taken.append(next(features))
        return taken[-1:]

    monkeypatch.setattr(copies, "islice", take_one)
    parameters = {"TREES": crowns, "OUTPUT": "TEMPORARY_OUTPUT"}
    with pytest.raises(QgsProcessingException, match="Cancelled"):
        processing.run("crownwise:standsummary", parameters, feedback=feedback)
    assert len(taken) == 1


def test_points_are_labelled_from_the_command_line(sample, inputs, tmp_path):
    crowns, output = inputs["crownfeatures"]["CROWNS"], tmp_path / "labelled.laz"
    results = qgis_process("labelpoints", INPUT=sample.points, CROWNS=crowns, OUTPUT=output)
    before, after = laspy.read(sample.points), laspy.read(output)
    assert np.array_equal(before.xyz, after.xyz)
    assert before.header.parse_crs() == after.header.parse_crs()
    assert set(after.tree_id) == {0, *(crown["tree_id"] for crown in load_layer(crowns))}
    assert results["LABELLED_COUNT"] == np.count_nonzero(after.tree_id)
