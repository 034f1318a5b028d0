"""The menu, short dialogs, picking columns and folders, the log, and saving a whole result."""

from pathlib import Path

import pytest

from support.desktop import TEMPORARY, algorithm
from support.files import load_layer

JOBS = ["maptrees", "classifytrees", "delineatestands", "planplots", "inventory", "comparetrees"]


@pytest.fixture
def dialog(project):
    opened = []

    def open_one(name):
        opened.append(algorithm(name).create().createCustomParametersWidget(None))
        opened[-1].show()
        return opened[-1], opened[-1].mainWidget().wrappers

    yield open_one
    for each in opened:
        each.close()


@pytest.fixture
def window(project):
    from crownwise.algorithms.gui.front_door import FrontDoor
    from support.map_window import MapWindow

    with MapWindow() as shown:
        menu = shown.menuBar().addMenu("Help")
        shown.firstRightStandardMenu, shown.mapCanvases = lambda: menu, list
        door = FrontDoor(shown, algorithm("maptrees").provider())
        project.cleared.emit()
        yield shown
        door.close()
        assert shown.menuBar().actions() == [menu.menuAction()]


def press(window, name):
    from qgis.PyQt.QtWidgets import QAction

    window.findChild(QAction, f"crownwise_open_{name}").trigger()


def test_menu_and_toolbar_open_the_jobs_in_the_order_of_the_work(window, monkeypatch):
    from qgis.PyQt.QtWidgets import QToolBar

    tools, opened = algorithm("maptrees").provider().algorithms(), []
    start = sorted((x for x in tools if x.groupId() == "start"), key=lambda x: x.displayName())
    assert [x.name() for x in start] == JOBS
    buttons = window.findChild(QToolBar, "CrownwiseJobs").actions()
    assert [x.objectName().rpartition("_")[2] for x in buttons] == [*JOBS, "save"]
    monkeypatch.setattr("qgis.processing.execAlgorithmDialog", opened.append, raising=False)
    for tool in tools:
        press(window, tool.name())
    assert opened == [x.id() for x in tools]


@pytest.mark.parametrize("name", JOBS)
def test_a_main_dialog_shows_at_most_ten_things_and_hides_nothing_for_good(dialog, name):
    from qgis.gui import QgsCollapsibleGroupBoxBasic
    from qgis.PyQt import sip
    from qgis.PyQt.QtWidgets import QGroupBox

    from crownwise.algorithms.framework.form import methods_using

    shown, wrappers = dialog(name)

    def visible():
        return {key for key, each in wrappers.items() if each.wrappedWidget().isVisible()}

    boxes = [x for x in shown.findChildren(QGroupBox) if x.inherits("QgsCollapsibleGroupBoxBasic")]
    boxes = [sip.cast(x, QgsCollapsibleGroupBoxBasic) for x in boxes]
    for box in boxes:
        # QGIS remembers whether its own was open.
        if box.objectName() == "grpAdvanced":
            box.setCollapsed(True)
    assert visible() == set(algorithm(name).first)
    assert len(visible()) + sum(box.isVisible() for box in boxes) <= 10
    for box in boxes:
        before = visible()
        box.setCollapsed(False)
        assert len(visible() - before) < 20, box.title()
    always = {k for k, x in wrappers.items() if methods_using(x.parameterDefinition()) is None}
    assert visible() >= always


def test_columns_are_picked_from_the_chosen_folder_of_sheets(dialog, tmp_path, monkeypatch):
    from qgis.core import QgsProcessingContext
    from qgis.PyQt.QtWidgets import QFileDialog, QToolButton

    (tmp_path / "sheets").mkdir()
    (tmp_path / "sheets" / "1.csv").write_text("A title of many words\nArt;Dicke mm\nFi;31,5\n")
    (tmp_path / "plots.csv").write_text("Ort,x,y\nA,1,2\n")
    shown, wrappers = dialog("inventory")

    def offered(name):
        box = wrappers[name].wrappedWidget().parentWidget()
        box.showPopup()
        box.hidePopup()
        return box, [box.itemText(n) for n in range(1, box.count())]

    assert offered("DBH_FIELD")[1] == ["Choose the sheet or layer first"]
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(tmp_path / "sheets"))
    shown.findChild(QToolButton, "crownwise_folder").click()
    wrappers["PLOTS"].setParameterValue(str(tmp_path / "plots.csv"), QgsProcessingContext())
    assert offered("ID_FIELD")[1] == ["Ort", "x", "y"]
    box, names = offered("DBH_FIELD")
    assert names == ["Art", "Dicke mm"]
    box.setCurrentIndex(2)
    outputs = {x.name() for x in algorithm("inventory").destinationParameterDefinitions()}
    # What QGIS writes to the log.
    logged = {k: v for k, v in shown.createProcessingParameters().items() if k not in outputs}
    assert logged == {
        "PLOTS": str(tmp_path / "plots.csv"),
        "FIELD_TREES": str(tmp_path / "sheets"),
        "DBH_FIELD": "Dicke mm",
    }


def test_a_setting_that_is_switched_off_or_to_zero_is_passed_on(in_qgis):
    given = {"MIN_HEIGHT": 0, "AUTOMATIC_EXCLUDE_BUILDINGS": False, "METHOD": 1}
    assert algorithm("maptrees").preprocessParameters(given | {"THREADS": 0, "DTM": None}) == given


@pytest.fixture
def mapped(window, processing, project, site):
    outputs = dict.fromkeys(("TOPS", "CROWNS", "OUTPUT_CHM", "REPORT"), TEMPORARY)
    processing.runAndLoadResults("crownwise:maptrees", {"CHM": str(site.clean["chm"]), **outputs})
    return {layer.name(): layer for layer in project.mapLayers().values()}


def test_one_step_saves_a_whole_result(window, mapped, project, tmp_path, monkeypatch):
    from qgis.core import QgsVectorLayer
    from qgis.PyQt.QtWidgets import QFileDialog

    own = project.addMapLayer(QgsVectorLayer("Point", "the user's", "memory"))
    crowns, folder = mapped["Crowns"], tmp_path / "out"
    crowns.startEditing()
    crowns.deleteFeature(2)
    crowns.setSubsetString("tree_id > 5")
    heights = {x.id(): x["height"] for x in crowns.getFeatures()}
    mapped["Tree tops"].setSubsetString("tree_id > 5")
    folder.write_text("in the way")
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(folder))
    press(window, "save")
    assert str(folder) in window.message()
    assert crowns.providerType() == "memory"
    folder.unlink()
    folder.mkdir()
    (folder / "crowns.gpkg").write_text("earlier")
    press(window, "save")
    assert "4 results are saved" in window.message()
    assert (folder / "crowns.gpkg").read_text() == "earlier"
    assert all(Path(x.source().partition("|")[0]).parent == folder for x in mapped.values())
    assert {x.id(): x["height"] for x in crowns.getFeatures()} == pytest.approx(heights)
    assert crowns.isEditable()
    crowns.rollBack()
    assert (
        len(load_layer(folder / "tree_tops.gpkg"))
        == len(list(mapped["Tree tops"].getFeatures())) + 5
    )
    reopened = QgsVectorLayer(str(folder / "crowns_2.gpkg"))
    assert reopened.attributeDisplayName(reopened.fields().indexOf("height")) == "Height (m)"
    assert len(list(folder.glob("*.html"))) == 1
    assert own.providerType() == "memory"
    press(window, "save")
    assert "no temporary results" in window.message()


def test_saving_the_project_keeps_the_results(mapped, project, tmp_path):
    count = mapped["Crowns"].featureCount()
    assert project.write(str(tmp_path / "forest.qgz"))
    project.clear()
    assert project.read(str(tmp_path / "forest.qgz"))
    layers = {x.name(): x for x in project.mapLayers().values()}
    assert {Path(x.source()).parent.name for x in layers.values()} == {"forest_results"}
    assert layers["Crowns"].featureCount() == count > 10
    assert [x.renderer().type() for x in layers.values()].count("singlebandpseudocolor") == 1
    project.clear()


def test_the_plan_prints_whatever_the_format_of_the_plots(processing, site, tmp_path):
    outputs = {"OUTPUT": str(tmp_path / "plots.xlsx"), "LAYOUT": str(tmp_path / "map.pdf")}
    processing.run("crownwise:planplots", {"CHM": str(site.clean["chm"]), "RADIUS": 6, **outputs})
    # The map, the list, and the close-ups.
    assert (tmp_path / "map.pdf").read_bytes().count(b"/Type /Page\n") == 3
