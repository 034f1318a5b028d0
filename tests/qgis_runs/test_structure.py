"""Canopy layers and 3D crowns through the real qgis_process, and inside QGIS."""

import sys

import pytest

from support.files import load_layer
from support.runs import qgis_process


def loaded(processing, algorithm, points, *outputs):
    from qgis.core import QgsProject

    parameters = {"INPUT": str(points), **dict.fromkeys(outputs, "TEMPORARY_OUTPUT")}
    results = processing.runAndLoadResults(f"crownwise:{algorithm}", parameters)
    return [QgsProject.instance().mapLayer(results[key]) for key in outputs]


def colours(layer):
    """Those with which the layer's features are drawn; None for a feature that is not."""
    from qgis.core import QgsRenderContext

    renderer, context = layer.renderer().clone(), QgsRenderContext()
    renderer.startRender(context, layer.fields())
    found = set()
    for feature in layer.getFeatures():
        context.expressionContext().setFeature(feature)
        symbol = renderer.symbolForFeature(feature, context)
        found.add(symbol and symbol.color().name())
    renderer.stopRender(context)
    return found


def test_every_output_of_crowns3d(sample, tmp_path):
    names = {"TOPS": "t.shp", "SLICES": "s.geojson", "MODELS": "m.gpkg", "MESH": "m.obj"}
    paths = {key: tmp_path / name for key, name in {**names, "OUTPUT_POINTS": "p.laz"}.items()}
    results = qgis_process("crowns3d", INPUT=sample.points, **paths)
    tops, slices, models = (
        {row["tree_id"] for row in load_layer(paths[key])} for key in ("TOPS", "SLICES", "MODELS")
    )
    assert tops == slices == models == set(range(1, results["TREE_COUNT"] + 1))
    assert 10 < results["OVERTOPPED_COUNT"] < len(tops) / 2
    assert paths["MESH"].read_text().count("\no tree_") == len(tops)
    assert paths["OUTPUT_POINTS"].stat().st_size > sample.points.stat().st_size


def test_the_grid_loads_coloured_by_class(processing, sample):
    (grid,) = loaded(processing, "canopylayers", sample.points, "OUTPUT")
    assert grid.featureCount() == 16
    assert grid.attributeDisplayName(grid.fields().indexOf("layer2_max")) == "Layer 2 to (m)"
    assert {"#e6b422", "#14503a"} <= colours(grid) - {None} == colours(grid)


def test_models_load_ready_for_the_3d_view(processing, sample):
    view = pytest.importorskip("qgis._3d")
    from qgis.core import QgsWkbTypes
    from qgis.PyQt import sip

    tops, models = loaded(processing, "crowns3d", sample.points, "TOPS", "MODELS")
    assert colours(tops) == {"#d7191c", "#2c7bb6"}
    assert QgsWkbTypes.hasZ(models.wkbType())
    assert models.renderer3D().type() == "rulebased"
    rules = sip.cast(models.renderer3D(), view.QgsRuleBased3DRenderer).rootRule().children()
    # A new 3D view looks at flat terrain at 0, so the trees must come down from their elevation.
    (lowering,) = {x.symbol().dataDefinedProperties().property(0).asExpression() for x in rules}
    assert "ground_elevation" in lowering
    counts = [len(list(models.getFeatures(rule.filterExpression()))) for rule in rules]
    assert sum(counts) == tops.featureCount() > max(counts)


def test_the_style_works_without_the_3d_view(processing, monkeypatch):
    import qgis
    from qgis.core import QgsVectorLayer

    from crownwise.algorithms.styles import structure

    monkeypatch.setitem(sys.modules, "qgis._3d", None)
    monkeypatch.delattr(qgis, "_3d", raising=False)
    layer = QgsVectorLayer("MultiPolygonZ?field=volume:double", "models", "memory")
    structure.models(layer)
    assert layer.renderer3D() is None
    assert layer.attributeDisplayName(0) == "Crown volume (m³)"
