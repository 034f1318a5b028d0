"""The tools as steps of a model, which QGIS runs in a thread that ends some time later."""

import pytest
from osgeo import gdal

from support.desktop import TEMPORARY, algorithm, in_background, load
from support.every_algorithm import UTM

pytestmark = pytest.mark.usefixtures("project")


def model_of(tool, given):
    """The step, and one that follows it, for which QGIS opens the first one's results."""
    from qgis import core

    source = core.QgsProcessingModelChildParameterSource
    model = core.QgsProcessingModelAlgorithm("own", "own")
    first = core.QgsProcessingModelChildAlgorithm(tool.id())
    first.setChildId("first")
    for key, value in given.items():
        first.addParameterSources(key, [source.fromStaticValue(value)])
    model.addChildAlgorithm(first)
    second = core.QgsProcessingModelChildAlgorithm("native:raisewarning")
    second.setChildId("second")
    second.addParameterSources("MESSAGE", [source.fromExpression("'done'")])
    second.setDependencies([core.QgsProcessingModelChildDependency("first")])
    model.addChildAlgorithm(second)
    return model


def check_every_crs_lasts(name, given, **outputs):
    from qgis.core import QgsCoordinateReferenceSystem

    tool, used = algorithm(name), {}

    def use(results, context):
        layers = context.temporaryLayerStore().mapLayers()
        assert layers
        used.update({key: layer.crs() for key, layer in layers.items() if layer.crs().isValid()})
        for text in [UTM, "EPSG:32631", *(crs.toWkt() for crs in used.values())]:
            used[text] = QgsCoordinateReferenceSystem(text)
        assert all(crs.toWkt() for crs in used.values())

    # So that this run is the first to make each CRS, but for those of its loaded inputs.
    QgsCoordinateReferenceSystem.invalidateCache()
    QgsCoordinateReferenceSystem("EPSG:4326")
    given = {k: load(x).id() if str(x).endswith((".tif", ".gpkg")) else x for k, x in given.items()}
    outputs = outputs or {each.name(): TEMPORARY for each in tool.destinationParameterDefinitions()}
    done = in_background(model_of(tool, given | outputs), {}, use)
    assert done.results, done.log
    assert [key for key, crs in used.items() if not crs.toWkt()] == []


def test_rasters_keep_their_crs(site):
    check_every_crs_lasts("buildchm", {"INPUT": str(site.clean["points"])}, OUTPUT=TEMPORARY)


def test_a_raster_among_others_in_a_geopackage_keeps_its_crs(site, tmp_path):
    path, options = str(tmp_path / "all.gpkg"), ["RASTER_TABLE=old"]
    gdal.Translate(path, str(site.clean["dsm"]), outputSRS="EPSG:3067", creationOptions=options)
    check_every_crs_lasts("buildchm", {"INPUT": str(site.clean["points"])}, OUTPUT=path)


def test_a_layout_leaves_the_crs_that_it_chose_defined(site):
    check_every_crs_lasts("planplots", site.parameters("planplots", "no CRS"))


def test_a_ready_model_fails_with_the_message_of_its_step(site):
    outputs = dict.fromkeys(("CHM", "TOPS", "CROWNS"), TEMPORARY)
    done = in_background("pointstocrowns", {"INPUT": str(site.empty("points")), **outputs})
    assert not done.results
    assert "empty points" in done.log
    assert "Traceback" not in done.log
