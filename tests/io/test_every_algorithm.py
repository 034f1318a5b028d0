"""Units, CRSs, selections and empty inputs mean the same to every algorithm, in the real QGIS."""

from functools import cache
from pathlib import Path

import pytest
from osgeo import gdal

from support.every_algorithm import RUNS, VARIANTS, destinations, measures
from support.untidy import UTM
from support.windows import narrow_integers

WITHOUT_DATA = {"checksetup", "sampledata"}
# A canopy in degrees has other cells, so only its main figure can be compared, and only roughly.
MAIN_FIGURES = {
    "maptrees chm": "TREE_COUNT",
    "buildchm dsm": "OUTPUT",
    "filterchm": "OUTPUT",
    "treetops": "OUTPUT height",
    "segmentcrowns": "OUTPUT area",
    "updatetrees": "OUTPUT_CROWNS area",
    "scalespacetrees": "TOPS height",
    "canopymask": "CANOPY_COVER",
    "roughness": "OUTPUT mean",
    "comparesurfaces": "MEAN_DIFFERENCE",
    "crownfeatures": "OUTPUT area",
    "classifytrees": "LABEL_COUNT",
    "crowns3d": "TOPS height",
    "comparetrees": "STANDING_COUNT",
}
LAYERS = [
    (run, key)
    for run, inputs in RUNS.items()
    for key, name in inputs.items()
    if name in ("tops", "crowns", "zones", "stems")
]


@pytest.fixture(scope="module")
def measured(processing, site, tmp_path_factory):
    from qgis.core import QgsApplication, QgsProject

    def run_variant(run, variant="clean", **changed):
        algorithm = QgsApplication.processingRegistry().algorithmById(f"crownwise:{run.split()[0]}")
        outputs = destinations(algorithm, tmp_path_factory.mktemp("out"))
        results = processing.run(algorithm.id(), site.parameters(run, variant) | changed | outputs)
        return measures(results, VARIANTS[variant][0])

    yield run_variant
    QgsProject.instance().clear()


@pytest.fixture(scope="module")
def clean(measured):
    return cache(measured)


def test_the_table_holds_every_algorithm(processing):
    from qgis.core import QgsApplication

    provider = QgsApplication.processingRegistry().providerById("crownwise")
    own = {each.name() for each in provider.algorithms() if ".models." not in type(each).__module__}
    assert own - WITHOUT_DATA == {run.split()[0] for run in RUNS}


@pytest.mark.parametrize(
    ("run", "variant"),
    [
        (run, variant)
        for run, inputs in RUNS.items()
        for variant in list(VARIANTS)[1:]
        if (len(inputs) > 1 or "others" not in variant)
        and (run, variant) != ("calibrate", "degrees")
    ],
)
def test_any_unit_and_crs_gives_the_same_results(measured, clean, run, variant):
    found, expected = measured(run, variant), clean(run)
    assert any(expected.values())
    # Voxels change with the centimetres by which a resampled terrain model differs.
    if run in MAIN_FIGURES and (
        variant == "degrees" or (run in ("crowns3d", "comparetrees") and "degrees" in variant)
    ):
        assert found[MAIN_FIGURES[run]] == pytest.approx(expected[MAIN_FIGURES[run]], rel=0.1)
    else:
        tolerance = 0.05 if "degrees" in variant else 0.002
        least = tolerance
        if run == "inventory":
            # Rounding can move a top by a cell. The biases are in per cent, and near 0.
            tolerance, least = max(tolerance, 0.01), 0.4
        if run == "delineatestands":
            # Rounding can tip the leaf type of one of a stand's few dozen crowns.
            share = "OUTPUT conifer_cover"
            assert found[share] == pytest.approx(expected[share], abs=3)
            found[share] = expected[share]
        assert found == pytest.approx(expected, rel=tolerance, abs=least)


@pytest.mark.parametrize("run", RUNS)
def test_32_bit_integers_change_no_result(measured, clean, run, monkeypatch):
    wide = clean(run)
    narrow_integers(monkeypatch)
    assert measured(run) == pytest.approx(wide, nan_ok=True)


@pytest.mark.parametrize(("run", "key"), LAYERS)
def test_only_selected_features_count(site, measured, clean, tmp_path, run, key):
    from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer

    source, part = site.file(RUNS[run][key], UTM), tmp_path / "part.gpkg"
    gdal.VectorTranslate(str(part), str(source), where="fid % 2 = 1")
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(str(source), "chosen"))
    layer.selectByIds([number for number in layer.allFeatureIds() if number % 2])
    selected = measured(run, **{key: QgsProcessingFeatureSourceDefinition(layer.id(), True)})
    QgsProject.instance().removeMapLayer(layer)
    assert selected == pytest.approx(measured(run, **{key: str(part)}))
    assert selected != pytest.approx(clean(run))


@pytest.mark.parametrize(("run", "key"), [(run, key) for run in RUNS for key in RUNS[run]])
def test_an_empty_input_gives_empty_results_or_names_a_file(site, measured, clean, run, key):
    from qgis.core import QgsProcessingException

    try:
        found = measured(run, **{key: str(site.empty(RUNS[run][key]))})
    except QgsProcessingException as error:
        path, _, explanation = str(error).partition(": ")
        assert Path(path).parent == site.folder
        assert explanation.count(". ") >= 1, "a cause and a remedy"
    else:
        is_backdrop = (run, key) in (("assess", "CHM"), ("scalespacetrees", "IMAGE"))
        assert is_backdrop or found != pytest.approx(clean(run))
