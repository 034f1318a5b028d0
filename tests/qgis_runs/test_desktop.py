"""Every algorithm as a background task, as a batch row, and onto layers that are loaded."""

import os
import shutil
import threading
from pathlib import Path

import pytest
from osgeo import gdal

from support.desktop import TEMPORARY, algorithm, in_background, load
from support.every_algorithm import RUNS, UTM, destinations
from support.files import load_layer
from support.windows import lock_open_files

pytestmark = pytest.mark.usefixtures("project")
OTHER_RUNS = {"sampledata": {"SIZE": 20, "SCAN": False}, "checksetup": {}}
MODELS = {"pointstocrowns": "buildchm points", "detectandassess": "calibrate"}
EVERY_RUN = [*RUNS, *OTHER_RUNS, *MODELS]
WITHOUT_LAYERS = ("checksetup", "calibrate", "labelpoints")


def inputs(site, run):
    given = OTHER_RUNS[run] if run in OTHER_RUNS else site.parameters(MODELS.get(run, run), "clean")
    # Only marble rolling has all the outputs of that tool.
    return run.split()[0], given | ({"METHOD": 2} if run == "treetops" else {})


def outputs(name):
    return algorithm(name).destinationParameterDefinitions()


def test_no_algorithm_is_left_out():
    listed = {each.name() for each in algorithm("maptrees").provider().algorithms()}
    assert listed == {run.split()[0] for run in EVERY_RUN}


@pytest.mark.parametrize("run", EVERY_RUN)
def test_temporary_outputs_keep_their_crs_after_the_thread_has_ended(site, run, monkeypatch):
    from qgis.core import QgsCoordinateReferenceSystem, QgsProcessing, QgsProcessingUtils

    name, given = inputs(site, run)
    lock_open_files(monkeypatch)
    # So that this run is the first to make the CRS.
    QgsCoordinateReferenceSystem.invalidateCache()
    wanted = {each.name(): TEMPORARY for each in outputs(name)}
    done = in_background(name, given | wanted)
    assert set(wanted) <= set(done.results), done.log
    for each in outputs(name):
        if each.type() == "sink" and each.dataType() != QgsProcessing.SourceType.TypeVector:
            layer = QgsProcessingUtils.mapLayerFromString(done.results[each.name()], done.context)
            assert "UTM zone 32N" in layer.crs().toWkt()
    for layer in done.context.temporaryLayerStore().mapLayers().values():
        assert layer.crs().toWkt() or not layer.crs().isValid(), layer.name()
    assert "UTM zone 32N" in QgsCoordinateReferenceSystem("EPSG:25832").toWkt()
    assert "UTM zone 32N" in load(site.file("zones", UTM)).crs().toWkt()


def test_a_crs_given_as_text_outlives_the_thread(sample_chm):
    from qgis.core import QgsCoordinateReferenceSystem

    given = {"INPUT": str(sample_chm), "CRS": "EPSG:3067", "OUTPUT": TEMPORARY}
    assert in_background("treetops", given).results
    assert "TM35FIN" in QgsCoordinateReferenceSystem("EPSG:3067").toWkt()


@pytest.mark.parametrize("run", [*RUNS, *OTHER_RUNS])
def test_a_batch_row_with_blank_outputs(site, run, tmp_path):
    from qgis.core import QgsProcessingOutputLayerDefinition

    name, given = inputs(site, run)
    row, files = {}, destinations(algorithm(name), tmp_path)
    for each in outputs(name):
        path = "" if each.flags() & each.Flag.FlagOptional else files[each.name()]
        is_layer = each.type() in ("sink", "rasterDestination")
        row[each.name()] = QgsProcessingOutputLayerDefinition(path) if is_layer else path
    done = in_background(name, given | row)
    assert done.results, done.log
    required = [x.name() for x in outputs(name) if not x.flags() & x.Flag.FlagOptional]
    assert sorted(map(str, tmp_path.iterdir())) == sorted(files[key] for key in required)


@pytest.mark.parametrize("run", [run for run in EVERY_RUN if run not in WITHOUT_LAYERS])
def test_a_loaded_layer_shows_the_new_result(site, run, tmp_path, monkeypatch):
    name, given = inputs(site, run)
    files = destinations(algorithm(name), tmp_path)
    paths = [path for path in files.values() if path.endswith((".gpkg", ".tif"))]
    if run == "sampledata":
        os.mkdir(files["OUTPUT"])
        paths = [os.path.join(files["OUTPUT"], "forest_trees.gpkg")]
    for path in paths:
        if path.endswith(".gpkg"):
            gdal.VectorTranslate(path, str(site.empty("zones")), layerName=Path(path).stem)
        else:
            shutil.copy(site.clean["dsm"], path)
    layers = {path: load(path) for path in paths}
    lock_open_files(monkeypatch)
    done = in_background(name, given | files)
    assert done.results, done.log
    for path, layer in layers.items():
        if path.endswith(".gpkg"):
            assert len(list(layer.getFeatures())) == len(load_layer(path))
            assert "name" not in layer.fields().names() or {"ZONES", "STANDS"} & set(given)
        else:
            shown = layer.dataProvider().block(1, layer.extent(), layer.width(), layer.height())
            at = min(40, layer.width() // 2, layer.height() - 1)
            assert shown.value(at, at) == gdal.Open(path).ReadAsArray(at, at, 1, 1).flat[0]


@pytest.mark.parametrize("ending", ["gpkg", "shp"])
def test_edits_after_a_rerun_hit_the_trees_that_are_shown(sample_chm, tmp_path, ending):
    given = {"INPUT": str(sample_chm), "OUTPUT": str(tmp_path / f"tops.{ending}")}
    in_background("treetops", given)
    layer = load(given["OUTPUT"])
    layer.setOpacity(0.25)
    in_background("treetops", given | {"MIN_HEIGHT": 20})
    heights = {tree.id(): tree["height"] for tree in layer.getFeatures()}
    assert min(heights.values()) >= 20
    assert layer.opacity() == 0.25
    layer.startEditing()
    layer.deleteFeature(max(heights, key=heights.get))
    assert layer.commitChanges()
    assert sorted(x["height"] for x in load_layer(given["OUTPUT"])) == sorted(heights.values())[:-1]


def test_unsaved_edits_stop_a_run_onto_their_layer(sample_chm, tmp_path):
    given = {"INPUT": str(sample_chm), "OUTPUT": str(tmp_path / "tops.gpkg")}
    in_background("treetops", given)
    layer = load(given["OUTPUT"])
    layer.startEditing()
    layer.deleteFeature(1)
    done = in_background("treetops", given)
    assert not done.results
    assert 'tops.gpkg: Its layer "loaded" has unsaved edits' in done.log
    assert layer.isModified()
    layer.rollBack()


def test_a_script_that_blocks_the_main_thread_still_gets_its_result(
    project, sample_chm, tmp_path, monkeypatch
):
    from qgis.core import QgsProcessingContext, QgsProcessingFeedback

    monkeypatch.setattr("crownwise.algorithms.framework.threads._PATIENCE_SECONDS", 0.1)
    given = {"INPUT": str(sample_chm), "OUTPUT": str(tmp_path / "tops.gpkg")}
    in_background("treetops", given)
    layer, tool = load(given["OUTPUT"]), algorithm("treetops").create()
    run = given | {"MIN_HEIGHT": 20}, QgsProcessingContext(), QgsProcessingFeedback()
    assert tool.prepare(*run)
    thread = threading.Thread(target=tool.runPrepared, args=run)
    thread.start()
    thread.join()
    tool.postProcess(*run[1:])
    assert min(tree["height"] for tree in layer.getFeatures()) >= 20


def test_the_window_gets_turns_while_a_temporary_layer_fills(sample_chm, monkeypatch):
    from qgis.core import QgsProcessingContext, QgsProcessingFeedback
    from qgis.PyQt.QtCore import QTimer

    monkeypatch.setattr("crownwise.algorithms.framework.sinks._BATCH_FEATURES", 10)
    given = {"INPUT": str(sample_chm), "OUTPUT": TEMPORARY}
    timer, turns = QTimer(), []
    timer.timeout.connect(lambda: turns.append(1))
    timer.start(0)
    results, _ = algorithm("treetops").run(given, QgsProcessingContext(), QgsProcessingFeedback())
    timer.stop()
    assert len(turns) >= results["TREE_COUNT"] // 10 - 1 > 3


def test_a_saved_geopackage_opens_with_its_style(sample_chm, tmp_path):
    in_background("maptrees", {"CHM": str(sample_chm), "CROWNS": str(tmp_path / "crowns.gpkg")})
    layer = load(shutil.copy(tmp_path / "crowns.gpkg", tmp_path / "sent.gpkg"))
    assert layer.renderer().symbol().symbolLayer(1).strokeColor().name() == "#ff9d00"
    assert layer.attributeDisplayName(layer.fields().indexOf("height")) == "Height (m)"


def test_tops_leave_the_canopy_visible_at_1_to_5000(sample_chm, tmp_path):
    from qgis.core import (
        QgsExpressionContext,
        QgsExpressionContextUtils,
        QgsMapRendererSequentialJob,
        QgsMapSettings,
    )
    from qgis.PyQt.QtCore import QSize

    in_background("maptrees", {"CHM": str(sample_chm), "TOPS": str(tmp_path / "tops.gpkg")})
    layer, view = load(tmp_path / "tops.gpkg"), QgsMapSettings()
    view.setLayers([layer])
    view.setDestinationCrs(layer.crs())
    view.setOutputDpi(96)
    view.setOutputSize(QSize(60, 60))
    view.setExtent(layer.extent())
    assert view.scale() == pytest.approx(5000, rel=0.1)
    variables = QgsExpressionContext()
    variables.appendScope(QgsExpressionContextUtils.mapSettingsScope(view))
    view.setExpressionContext(variables)
    job = QgsMapRendererSequentialJob(view)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    ink = sum(255 - image.pixelColor(x, y).green() for x in range(60) for y in range(60))
    assert 0.01 < ink / (255 * 60 * 60) < 0.15
