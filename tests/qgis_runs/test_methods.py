"""The published methods inside QGIS."""

import shutil

from support.files import load_layer, shared
from support.runs import qgis_process

TEMPORARY = "TEMPORARY_OUTPUT"


def loaded(result):
    from qgis.core import QgsProject

    layers = QgsProject.instance().mapLayers().values()
    return next(layer for layer in layers if result in (layer.id(), layer.source()))


def alias(layer, field):
    return layer.attributeDisplayName(layer.fields().indexOf(field))


def test_the_mask_loads_styled(processing, sample_chm):
    outputs = dict.fromkeys(("OUTPUT", "CURVATURE", "MASK"), TEMPORARY)
    results = processing.runAndLoadResults(
        "crownwise:canopymask", {"INPUT": str(sample_chm), **outputs}
    )
    kinds = [loaded(results[key]).renderer().type() for key in outputs]
    assert kinds == ["categorizedSymbol", "singlebandpseudocolor", "paletted"]
    assert alias(loaded(results["OUTPUT"]), "area") == "Area (m²)"
    assert 0.6 < results["CANOPY_COVER"] < 0.95


def test_marble_tops_feed_pouring_and_growing(processing, sample_chm):
    def run(name, **parameters):
        given = {"INPUT": str(sample_chm), "OUTPUT": TEMPORARY, **parameters}
        return loaded(processing.runAndLoadResults(f"crownwise:{name}", given)["OUTPUT"])

    def cover(layer):
        return sum(crown["area"] for crown in layer.getFeatures())

    tops = run("treetops", METHOD=2, MARBLE_FOREST_TYPE=2)
    assert run("treetops", METHOD=2, MARBLE_MIN_SUPPORT=0).featureCount() > tops.featureCount()
    assert alias(tops, "lean") == "Lean from the vertical (°)"
    poured = run("segmentcrowns", TOPS=tops, METHOD=1, POURING_HIGH_DISTANCE=6)
    assert 20 < poured.featureCount() < tops.featureCount()
    closed, rounded = (
        run("segmentcrowns", TOPS=tops, METHOD=2, MARBLE_CLOSE_GAPS=on) for on in (True, False)
    )
    assert closed.featureCount() == rounded.featureCount() == tops.featureCount()
    assert cover(closed) > cover(rounded)


def test_map_trees_offers_the_methods_in_their_order(processing, sample_chm):
    fields = []
    for method in (2, 3, 4):
        given = {"CHM": str(sample_chm), "METHOD": method, "TOPS": TEMPORARY}
        fields.append(processing.run("crownwise:maptrees", given)["TOPS"].fields().names())
    assert [("lean" in names, "membership" in names) for names in fields] == [
        (False, False),
        (True, False),
        (False, True),
    ]


def test_scale_space_with_an_image_to_a_shapefile(tmp_path):
    # A copy, because QGIS leaves files of statistics beside the rasters.
    town = shutil.copytree(shared("data/scenes/urban"), tmp_path / "town")
    crowns = tmp_path / "crowns.shp"
    results = qgis_process(
        "scalespacetrees", INPUT=town / "chm.tif", IMAGE=town / "rgbn.tif", CROWNS=crowns
    )
    found = load_layer(crowns)
    assert len(found) == results["TREE_COUNT"] > 20
    for crown in found:
        four = [crown[name] for name in ("m_size", "m_circular", "m_convexit", "m_vitality")]
        assert crown["membership"] == min(four)
