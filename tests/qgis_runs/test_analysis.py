"""The analysis algorithms inside QGIS and through qgis_process."""

import laspy
import numpy as np
import pytest

from crownwise.core import workflows
from support.files import load_layer
from support.runs import qgis_process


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


def test_points_are_labelled_from_the_command_line(sample, inputs, tmp_path):
    crowns, output = inputs["crownfeatures"]["CROWNS"], tmp_path / "labelled.laz"
    results = qgis_process("labelpoints", INPUT=sample.points, CROWNS=crowns, OUTPUT=output)
    before, after = laspy.read(sample.points), laspy.read(output)
    assert np.array_equal(before.xyz, after.xyz)
    assert before.header.parse_crs() == after.header.parse_crs()
    assert set(after.tree_id) == {0, *(crown["tree_id"] for crown in load_layer(crowns))}
    assert results["LABELLED_COUNT"] == np.count_nonzero(after.tree_id)
