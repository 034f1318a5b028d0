"""Check setup."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    Qgis,
    QgsProcessingOutputBoolean,
    QgsProcessingParameterBoolean,
    QgsProcessingParameterFile,
)

from ..core.text import tr
from .framework import host
from .framework.base import Algorithm, Group
from .framework.call import Call
from .framework.form import Form


class CheckSetup(Algorithm):
    title = tr("Check setup")
    section = Group.SETUP
    help = (
        tr("Checks the Python libraries that Crownwise needs, and installs the missing ones."),
        tr(
            "QGIS usually comes without scikit-image, laspy and lazrs. Tick "
            '"Install missing libraries" and press Run to download them. You need to do this '
            "only once, without administrator rights or a restart."
        ),
        tr(
            "They go into a folder of their own in your QGIS profile. Nothing that QGIS or other "
            "plugins use is replaced. Attach the report when you ask for help."
        ),
    )

    def define(self, form: Form) -> None:
        form.add(
            QgsProcessingParameterBoolean("INSTALL", tr("Install missing libraries"), False),
            tr("Downloads them from the Python Package Index. Unticked, nothing is changed."),
        )
        folder = QgsProcessingParameterFile.Behavior.Folder
        form.add(
            QgsProcessingParameterFile("WHEELS", tr("Folder of wheels"), folder, optional=True),
            tr("For a computer without internet: installs from the .whl files in this folder."),
            advanced=True,
        )
        form.report(tr("Setup report"))
        self.addOutput(QgsProcessingOutputBoolean("READY", tr("All libraries work")))

    def execute(self, call: Call) -> dict[str, Any]:
        from ..core.workflows.setup_check import check_setup

        install = call.value("Boolean", "INSTALL")
        result = check_setup(
            folder=host.library_folder(),
            install=install,
            wheels=call.file("WHEELS"),
            proxy=host.proxy_address() if install else "",
            report=call.file_output("REPORT"),
            programs=[("Crownwise", host.plugin_version()), ("QGIS", Qgis.version())],
            feedback=call.feedback,
        )
        return {"READY": result.ready}
