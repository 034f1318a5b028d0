"""The toolbox and its dialogs, with QGIS's real widgets."""

import os
from types import SimpleNamespace

import pytest

from support.desktop import load


@pytest.fixture
def algorithms(processing):
    from qgis.core import QgsApplication

    return QgsApplication.processingRegistry().providerById("crownwise").algorithms()


@pytest.fixture
def open_dialog(processing):
    from qgis.core import QgsApplication

    opened = []

    def open_one(name):
        from crownwise.algorithms.gui.dialog import dialog_class

        algorithm = QgsApplication.processingRegistry().createAlgorithmById(f"crownwise:{name}")
        opened.append(algorithm.createCustomParametersWidget(None) or dialog_class()(algorithm))
        return opened[-1]

    yield open_one
    for dialog in opened:
        dialog.close()


def test_every_tool_has_help_and_an_icon_of_its_own_or_of_its_group(algorithms):
    for algorithm in algorithms:
        assert len(algorithm.shortHelpString()) > 50, algorithm.id()
        own = algorithm.name() if algorithm.groupId() == "start" else algorithm.groupId()
        assert os.path.basename(algorithm.svgIconPath()) == f"{own}.svg"
        assert not algorithm.icon().pixmap(16).isNull()


def test_every_parameter_can_be_copied_into_a_model(algorithms):
    for algorithm in algorithms:
        for parameter in algorithm.parameterDefinitions():
            copy = parameter.clone()
            assert (copy.type(), copy.description()) == (parameter.type(), parameter.description())


def test_an_untouched_dialog_gives_the_defaults(algorithms, open_dialog):
    for algorithm in algorithms:
        wrappers = open_dialog(algorithm.name()).mainWidget().wrappers
        for parameter in algorithm.parameterDefinitions():
            if parameter.defaultValue() is not None:
                shown = wrappers[parameter.name()].parameterValue()
                assert shown == parameter.defaultValue(), (algorithm.id(), parameter.name())


def test_only_the_chosen_method_shows_its_settings(open_dialog):
    from qgis.core import QgsProcessingContext
    from qgis.gui import QgsCollapsibleGroupBoxBasic
    from qgis.PyQt import sip
    from qgis.PyQt.QtWidgets import QGroupBox

    dialog = open_dialog("maptrees")
    dialog.show()
    wrappers = dialog.mainWidget().wrappers
    advanced = sip.cast(dialog.findChild(QGroupBox, "grpAdvanced"), QgsCollapsibleGroupBoxBasic)
    advanced.setCollapsed(False)
    for name in ("METHOD", "LARGE"):
        section = dialog.findChild(QGroupBox, f"crownwise_section_{name}")
        sip.cast(section, QgsCollapsibleGroupBoxBasic).setCollapsed(False)

    def shown():
        visible = {name for name, x in wrappers.items() if x.wrappedWidget().isVisible()}
        return {name.partition("_")[0] for name in visible} & {"WATERSHED", "POURING", "THREADS"}

    assert shown() == {"THREADS"}
    wrappers["METHOD"].setParameterValue(1, QgsProcessingContext())
    assert shown() == {"WATERSHED", "THREADS"}
    advanced.setCollapsed(True)
    wrappers["METHOD"].setParameterValue(2, QgsProcessingContext())
    assert shown() == set()
    advanced.setCollapsed(False)
    assert shown() == {"POURING", "THREADS"}


@pytest.mark.parametrize("written", ["{}", ' "{}" ', "file://{}"])
def test_a_typed_pasted_or_dropped_folder_is_taken(open_dialog, tmp_path, written):
    from qgis.PyQt.QtWidgets import QComboBox

    dialog = open_dialog("buildchm")
    box = dialog.mainWidget().wrappers["INPUT"].wrappedWidget().findChild(QComboBox)
    box.setEditText(written.format(tmp_path))
    assert dialog.createProcessingParameters()["INPUT"] == str(tmp_path)


def test_fresh_sample_data_is_on_offer(processing, open_dialog, tmp_path):
    from qgis.PyQt.QtWidgets import QComboBox

    made = processing.run(
        "crownwise:sampledata", {"OUTPUT": str(tmp_path), "SIZE": 20, "SCAN": False}
    )
    wrapper = open_dialog("maptrees").mainWidget().wrappers["INPUT"]
    assert not wrapper.parameterValue()
    wrapper.wrappedWidget().findChild(QComboBox).setCurrentIndex(0)
    assert wrapper.parameterValue() == made["POINTS"]


def test_every_dialog_has_a_help_page_that_explains_its_parameters(algorithms, open_dialog):
    from qgis.PyQt.QtCore import QUrl
    from qgis.PyQt.QtWidgets import QDialogButtonBox

    for algorithm in algorithms:
        with open(QUrl(algorithm.helpUrl()).toLocalFile(), encoding="utf-8") as page:
            text = page.read()
        assert all(f"<td>{x.name()}</td>" in text for x in algorithm.parameterDefinitions())
    buttons = open_dialog("maptrees").findChild(QDialogButtonBox)
    assert not buttons.button(QDialogButtonBox.StandardButton.Help).isHidden()


def test_each_report_has_a_name_of_its_own(algorithms):
    tools = [x for x in algorithms if x.parameterDefinition("REPORT")]
    assert len({x.parameterDefinition("REPORT").description() for x in tools}) == len(tools) > 4


def test_assess_does_not_guess_the_reference(project, open_dialog, sample):
    layer = load(sample.trees)
    wrappers = open_dialog("assess").mainWidget().wrappers
    assert wrappers["DETECTED"].parameterValue() == layer.id()
    assert not wrappers["REFERENCE"].parameterValue()


def test_the_panel_of_newer_qgis_has_a_method_for_its_wrappers(open_dialog):
    from crownwise.algorithms.gui.dialog import wrappers_of

    wrappers = wrappers_of(open_dialog("maptrees").mainWidget())
    for listed in (wrappers, list(wrappers.values())):
        assert wrappers_of(SimpleNamespace(wrappers=lambda listed=listed: listed)) == wrappers
