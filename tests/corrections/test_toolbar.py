"""The toolbar, driven by mouse events on QGIS's own map canvas."""

import pytest
from osgeo import gdal

from crownwise.core import workflows
from support.desktop import TEMPORARY, load
from support.files import NORTH, WEST, save_layer
from support.small_map import (
    BOXES,
    MISSED,
    OPEN_GROUND,
    PEAK,
    TOPS,
    TWIN,
    SmallMap,
    by_id,
    covers,
    differ_by,
    edit_tops,
    outline,
    point,
)


@pytest.fixture
def small(tmp_path):
    return SmallMap(tmp_path)


@pytest.fixture
def window(project):
    from support.map_window import MapWindow

    with MapWindow() as opened:
        yield opened


@pytest.fixture
def layers(window, small):
    """The crowns and the tops."""
    window.show_layers(load(small.chm))
    return load(small.crowns), load(small.tops)


def shown(layer):
    return {x["tree_id"]: (x.geometry().asWkt(), x.attributes()[1:]) for x in layer.getFeatures()}


def saved(layers, small):
    """Saving the crowns saves the tops too."""
    assert layers[0].commitChanges()
    assert not layers[1].isModified()
    return by_id(small.crowns), by_id(small.tops)


def test_add_snaps_to_the_top_and_measures_the_tree(window, layers, small):
    window.use("add", (35.7, 25.0))
    crowns, tops = saved(layers, small)
    assert tops[6]["geometry"].GetPoint_2D() == (WEST + MISSED[0], NORTH - MISSED[1])
    for row in (crowns[6], tops[6]):
        assert (row["height"], row["edited"], row["last_id"]) == (16, "added", 6)
        assert row["area"] == pytest.approx(28.3, rel=0.05)
    assert [crowns[n]["edited"] for n in TOPS] == [None] * 5


def test_a_tree_added_on_a_slope_is_measured_upright(window, small):
    small.add_leaning_tree()
    window.show_layers(load(small.chm))
    layers = load(small.crowns), load(small.tops)
    window.use("add", PEAK)
    assert saved(layers, small)[0][6]["height"] == pytest.approx(16, abs=0.15)
    result = workflows.update_trees(chm=small.chm, tops=small.tops, crowns=small.crowns)
    assert result.moved == 0


def test_clicks_give_what_the_algorithm_gives(window, layers, small, tmp_path):
    (tmp_path / "twin").mkdir()
    twin = SmallMap(tmp_path / "twin")
    edit_tops(twin.tops, delete=[2, 5], add=[TWIN, MISSED])
    given = {"chm": twin.chm, "tops": twin.tops, "crowns": twin.crowns}
    workflows.update_trees(**given, output_crowns=tmp_path / "updated.gpkg")
    window.use("add", TWIN, MISSED)
    window.use("remove", TOPS[2], TOPS[5])
    clicked, updated = saved(layers, small)[0], by_id(tmp_path / "updated.gpkg")
    assert list(clicked) == list(updated) == [1, 3, 4, 6, 7]
    for n, row in updated.items():
        assert differ_by(row["geometry"], clicked[n]["geometry"]) < 1e-6
        assert all(row[x] == clicked[n][x] for x in ("height", "area", "edited", "leaf_type"))
    given = {"chm": small.chm, "tops": small.tops, "crowns": small.crowns}
    result = workflows.update_trees(**given)
    assert (result.added, result.moved, result.removed, result.reshaped) == (0, 0, 0, 0)


def test_merge_keeps_the_first_id_and_the_higher_top(window, layers, small):
    window.use("merge", TOPS[2], TOPS[1])
    crowns, tops = saved(layers, small)
    assert list(crowns) == list(tops) == [2, 3, 4, 5]
    assert differ_by(crowns[2]["geometry"], outline(5.4, 6.1, 15.4, 14.4)) < 1e-6
    assert tops[2]["geometry"].GetPoint_2D() == (WEST + TOPS[1][0], NORTH - TOPS[1][1])
    assert (tops[2]["height"], tops[2]["edited"], tops[2]["note"]) == (20, "merged", "two")


def test_merge_fills_empty_fields_from_the_other_tree(window, layers, small):
    window.use("merge", TOPS[1], TOPS[2])
    assert saved(layers, small)[0][1]["note"] == "two"


def test_a_right_click_cancels_a_merge(window, layers):
    window.use("merge", TOPS[1])
    window.click(TOPS[1], right=True)
    window.click(TOPS[2])
    assert not layers[0].isModified()


def test_split_by_a_click_keeps_the_outer_outline(window, layers, small):
    window.use("split", TWIN)
    crowns = saved(layers, small)[0]
    assert differ_by(crowns[4]["geometry"].Union(crowns[6]["geometry"]), outline(*BOXES[4])) < 1e-6
    assert covers(crowns[6], TWIN)
    assert (crowns[4]["edited"], crowns[6]["edited"], crowns[6]["height"]) == ("split", "split", 21)


@pytest.mark.parametrize("ends", [((12.5, 21), (12.5, 29)), ((12.5, 27), (12.5, 24))])
def test_split_by_a_line_cuts_there_and_finds_the_other_top(window, layers, small, ends):
    window.use("split")
    window.drag(*ends)
    crowns, tops = saved(layers, small)
    assert differ_by(crowns[4]["geometry"], outline(6.9, 22.1, 12.5, 28.4)) < 0.5
    assert differ_by(crowns[6]["geometry"], outline(12.5, 22.1, 19.6, 28.4)) < 0.5
    assert tops[6]["geometry"].GetPoint_2D() == (WEST + TWIN[0], NORTH - TWIN[1])


@pytest.mark.parametrize("active", [0, 1])
def test_undo_and_redo_in_one_layer_move_both(window, layers, active):
    states = [[shown(x) for x in layers]]
    for tool, *places in (("add", MISSED), ("remove", TOPS[2]), ("merge", TOPS[1], TOPS[3])):
        window.use(tool, *places)
        states.append([shown(x) for x in layers])
    assert [len(state[1]) for state in states] == [5, 6, 5, 4]
    assert window.activeLayer() is layers[0]
    for state in states[-2::-1]:
        layers[active].undoStack().undo()
        assert [shown(x) for x in layers] == state
    for state in states[1:]:
        layers[active].undoStack().redo()
        assert [shown(x) for x in layers] == state
    layers[active].rollBack()
    assert [shown(x) for x in layers] == states[0]


def test_an_own_edit_after_an_undo_does_not_bring_half_of_it_back(window, layers):
    crowns, tops = layers
    window.use("add", MISSED)
    crowns.undoStack().undo()
    crowns.changeAttributeValue(1, crowns.fields().indexOf("note"), "mine")
    tops.undoStack().redo()
    assert set(shown(tops)) == set(shown(crowns)) == set(TOPS)


def test_the_highest_id_stays_used_up_after_the_project_is_closed(window, layers, small, project):
    window.use("remove", TOPS[5])
    saved(layers, small)
    project.removeMapLayers([layer.id() for layer in layers])
    layers = load(small.crowns), load(small.tops)
    window.use("add", MISSED)
    assert list(saved(layers, small)[1]) == [1, 2, 3, 4, 6]


def test_doubtful_trees_come_from_the_lowest_confidence_up(window, layers, small):
    seen = []
    for button in ("next", "confirm", "next", "next", "next", "next", "next"):
        window.use(button)
        middle = window.mapCanvas().center()
        seen += [
            n
            for n, row in by_id(small.crowns).items()
            if covers(row, (middle.x() - WEST, NORTH - middle.y()))
        ]
    # The sixth press finds none left, and the next round passes over the tree that is right.
    assert seen == [2, 5, 4, 3, 1, 1, 5]
    assert [top["tree_id"] for top in layers[1].selectedFeatures()] == [5]
    assert "Tree 5 has a confidence of 0.40" in window.statusBarIface().currentMessage()
    assert saved(layers, small)[1][2]["edited"] == "checked"


@pytest.mark.parametrize(
    ("tool", "places", "message"),
    [
        ("add", [OPEN_GROUND], "below the minimum tree height"),
        ("add", [TOPS[5]], "has its top here already"),
        ("remove", [OPEN_GROUND], "There is no tree here"),
        ("merge", [TOPS[1], TOPS[5]], "do not touch"),
        ("merge", [TOPS[1], TOPS[1]], "the same tree"),
        ("confirm", [], "Next doubtful tree"),
    ],
)
def test_a_click_that_cannot_work_says_why_and_changes_nothing(
    window, layers, tool, places, message
):
    window.use(tool, *places)
    assert message in window.message()
    assert not any(layer.isEditable() for layer in layers)


def test_a_filtered_layer_is_refused(window, layers):
    layers[0].setSubsetString("tree_id < 5")
    window.use("add", MISSED)
    assert "Clear the filter" in window.message()


def test_without_a_map_it_says_what_to_load(window):
    window.use("add")
    assert "Load the crowns" in window.message()
    assert window.mapCanvas().mapTool() is None


def test_among_several_layers_the_user_chooses(window, layers, small, site):
    from qgis.PyQt.QtWidgets import QComboBox, QDialog

    load(site.clean["tops"])
    window.use("remove")
    dialog = window.findChild(QDialog)
    box = dialog.findChildren(QComboBox)[2]
    box.setCurrentIndex(box.findData(layers[1].id()))
    dialog.accept()
    window.click(TOPS[5])
    assert set(shown(layers[1])) == {1, 2, 3, 4}


@pytest.mark.parametrize("kind", ["memory", "shp", "crowns alone"])
def test_other_kinds_of_layer_in_other_crss(window, small, project, tmp_path, kind):
    from qgis.core import QgsFeatureRequest

    window.show_layers(load(small.chm), "EPSG:3857")
    layers = []
    for source, crs in [(small.crowns, "EPSG:4326"), (small.tops, "EPSG:25833")][
        : 1 if " " in kind else 2
    ]:
        path = tmp_path / f"other_{source.stem}.{'shp' if kind == 'shp' else 'gpkg'}"
        gdal.VectorTranslate(str(path), str(source), dstSRS=crs)
        layers.append(load(path))
        if kind == "memory":
            file = layers.pop()
            layers.append(project.addMapLayer(file.materialize(QgsFeatureRequest())))
            project.removeMapLayer(file)
    window.use("split", TWIN)
    window.use("merge", TOPS[2], TOPS[1])
    assert window.message() == ""
    for layer in layers:
        assert layer.commitChanges()
        heights = {x["tree_id"]: x["height"] for x in layer.getFeatures()}
        assert heights == {2: 20, 3: 18, 4: 22, 5: 15, 6: 21}
        assert layer.extent().width() < (0.001 if layer is layers[0] else 40)


def test_a_click_on_a_slope_does_not_creep_uphill(window, layers, small):
    window.use("split", (7.25, 10.25))
    assert saved(layers, small)[1][6]["geometry"].GetPoint_2D() == (WEST + 7.25, NORTH - 10.25)


def test_corrected_trees_are_drawn_in_blue(window, layers):
    from qgis.core import QgsMapRendererSequentialJob

    from crownwise.algorithms.styles import trees

    trees.crowns(layers[0])
    window.use("add", MISSED)
    view = window.mapCanvas().mapSettings()
    view.setLayers([layers[0]])
    job = QgsMapRendererSequentialJob(view)
    job.start()
    job.waitForFinished()
    new, old = (job.renderedImage().pixelColor(window.pixel(x)) for x in (MISSED, TOPS[5]))
    assert new.blue() > new.red()
    assert old.blue() < old.red()


def test_the_tops_of_another_run_are_refused(window, small, tmp_path):
    wkts = [outline(n, 0, n + 1, 30).ExportToWkt() for n in range(5, 25, 2)]
    load(save_layer(tmp_path / "strips.gpkg", wkts, tree_id=list(range(11, 21))))
    load(
        save_layer(
            tmp_path / "t.gpkg", [point((n, 10)) for n in range(6, 16)], tree_id=range(1, 11)
        )
    )
    window.show_layers(load(small.chm))
    window.use("remove", (11.5, 10))
    assert "do not belong to the crowns" in window.message()


def test_the_algorithm_takes_unsaved_edits_and_keeps_dates_in_a_temporary_layer(
    processing, layers, small
):
    from qgis.core import QgsVectorLayer
    from qgis.PyQt.QtCore import QDate

    crowns, tops = layers
    crowns.startEditing()
    crowns.addAttribute(QgsVectorLayer("None?field=seen:date", "", "memory").fields()[0])
    crowns.changeAttributeValue(3, crowns.fields().indexOf("seen"), QDate(2024, 5, 6))
    tops.startEditing()
    tops.deleteFeature(2)
    given = {"CHM": str(small.chm), "TOPS": tops, "CROWNS": crowns}
    results = processing.run("crownwise:updatetrees", given | {"OUTPUT_CROWNS": TEMPORARY})
    assert (results["REMOVED_COUNT"], results["RESHAPED_COUNT"]) == (1, 1)
    rows = {x["tree_id"]: x for x in results["OUTPUT_CROWNS"].getFeatures()}
    assert (rows[3]["seen"], rows[1]["edited"]) == (QDate(2024, 5, 6), "reshaped")


def type_species(window, name):
    from qgis.PyQt.QtWidgets import QComboBox

    box = window.findChild(QComboBox, "crownwise_species_name")
    box.setEditText(name)
    return [box.itemText(n) for n in range(box.count())]


def test_a_species_is_set_undone_and_taken_back(window, layers, small):
    type_species(window, "Weißtanne")
    window.use("species", TOPS[1], TOPS[3], TOPS[4])
    assert type_species(window, "dead") == ["dead", "Weißtanne"]
    window.click(TOPS[5])
    window.click(TOPS[2])
    layers[0].undoStack().undo()
    type_species(window, "")
    window.click(TOPS[4])
    window.click(OPEN_GROUND)
    assert "inside a crown" in window.message()
    crowns = saved(layers, small)[0]
    assert [crowns[n]["sp_label"] for n in TOPS] == ["Weißtanne", None, "Weißtanne", None, "dead"]
    assert [crowns[n]["species"] for n in TOPS] == ["Weißtanne", None, "Weißtanne", None, None]


def test_named_crowns_are_offered_by_what_they_teach_and_need_no_heights(window, tmp_path):
    from qgis.core import QgsProject

    guesses = {"species": ["fir"] * 5, "p_species": [0.8, 0.6, 1.0, 0.5, 0.9]}
    small = SmallMap(tmp_path, **guesses, to_label=[0.4, 0.8, None, 0.99, 0.2])
    window.show_layers(chm := load(small.chm))
    QgsProject.instance().removeMapLayer(chm)
    crowns = load(small.crowns)
    window.use("next")
    assert "Tree 4 is taken for fir, at 50%" in window.statusBarIface().currentMessage()
    window.use("confirm")
    assert "Tree 2 " in window.statusBarIface().currentMessage()
    type_species(window, "beech")
    window.show_layers(crowns)
    window.use("species", TOPS[2], TOPS[1])
    window.use("confirm")
    assert "Tree 5 " in window.statusBarIface().currentMessage()
    window.show_layers(crowns)
    window.use("remove", TOPS[5])
    assert "canopy heights" in window.message()
    assert crowns.commitChanges()
    rows = by_id(small.crowns)
    assert [rows[n]["sp_label"] for n in TOPS] == ["beech", "beech", None, "fir", None]
    assert [rows[n]["p_species"] for n in TOPS] == [1, 1, 1, 1, 0.9]


def test_corrections_go_on_after_temporary_results_are_saved(window, project, small, tmp_path):
    from qgis.core import QgsFeatureRequest, QgsVectorLayer

    from crownwise.algorithms.framework.keeping import mark_as_result, save_results

    window.show_layers(load(small.chm))
    for name in ("crowns", "tops"):
        layer = QgsVectorLayer(str(getattr(small, name)), name).materialize(QgsFeatureRequest())
        mark_as_result(project.addMapLayer(layer))
    window.use("add", MISSED)
    save_results(project, tmp_path / "kept")
    window.use("remove", TOPS[2])
    assert layer.commitChanges()
    for name in ("crowns", "tops"):
        assert list(by_id(tmp_path / "kept" / f"{name}.gpkg")) == [1, 3, 4, 5, 6]
