"""Make docs/images/screenshot.png: the real QGIS, on a virtual screen, with the sample mapped."""

from __future__ import annotations

import os
import shutil
import site
import subprocess
import sys
import tempfile
import traceback
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
PICTURE = ROOT / "docs" / "images" / "screenshot.png"
_WIDTH, _HEIGHT, _PANEL_WIDTHS = 1400, 860, [210, 330]
_SETTINGS = """\
[PythonPlugins]
crownwise=true
processing=true
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
"""
_START = "from crownwise.scripts.screenshot import inside_qgis; inside_qgis()"


def main() -> None:
    if not shutil.which("xvfb-run"):
        sys.exit("The screenshot needs a virtual screen: sudo apt-get install xvfb xauth")
    PICTURE.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        settings = folder / "profiles" / "default" / "QGIS" / "QGIS3.ini"
        settings.parent.mkdir(parents=True)
        settings.write_text(_SETTINGS)
        (folder / "start.py").write_text(_START)
        environment = {
            **os.environ,
            "LC_ALL": "C.UTF-8",
            "QT_QPA_PLATFORM": "xcb",
            "QGIS_PLUGINPATH": str(ROOT / "build" / "plugins"),
            "PYTHONPATH": site.getsitepackages()[0],
        }
        screen = ["xvfb-run", "-a", "-s", f"-screen 0 {_WIDTH}x{_HEIGHT}x24"]
        qgis = [shutil.which("qgis.bin") or "qgis", "--nologo", "--noversioncheck"]
        start = ["--profiles-path", name, "--code", str(folder / "start.py")]
        subprocess.run([*screen, *qgis, *start], env=environment, cwd=name, check=True, timeout=300)
    print(PICTURE)


def inside_qgis() -> None:
    """Ends the process itself, since QGIS would ask whether to save the project."""
    try:
        _compose()
    except Exception:
        traceback.print_exc(file=sys.__stderr__)
        os._exit(1)
    os._exit(0)


def _compose() -> None:
    from qgis import processing
    from qgis.core import QgsProject
    from qgis.PyQt.QtTest import QTest
    from qgis.utils import iface

    iface.newProject()
    sample = processing.run("crownwise:sampledata", {"OUTPUT": os.getcwd(), "SCAN": False})
    outputs = dict.fromkeys(("TOPS", "CROWNS", "OUTPUT_CHM"), "TEMPORARY_OUTPUT")
    processing.runAndLoadResults("crownwise:maptrees", {"INPUT": sample["POINTS"], **outputs})
    _arrange(iface.mainWindow())
    QTest.qWait(2000)
    canvas = iface.mapCanvas()
    canvas.setExtent(QgsProject.instance().mapLayersByName("Canopy heights")[0].extent())
    canvas.zoomByFactor(0.75)
    canvas.waitWhileRendering()
    iface.messageBar().clearWidgets()
    QTest.qWait(2000)
    if not iface.mainWindow().grab().save(str(PICTURE), "PNG", 0):
        raise OSError(f"{PICTURE} cannot be written")


def _arrange(window: Any) -> None:
    """Only the layers and the toolbox: the other panels show this computer's folders."""
    from qgis.PyQt.QtCore import Qt
    from qgis.PyQt.QtWidgets import QDockWidget, QLineEdit, QToolBar

    window.setGeometry(0, 0, _WIDTH, _HEIGHT)
    for bar in window.findChildren(QToolBar, options=Qt.FindChildOption.FindDirectChildrenOnly):
        bar.setVisible(bar.objectName() in ("mFileToolBar", "mMapNavToolBar", "CrownwiseJobs"))
    panels = [window.findChild(QDockWidget, name) for name in ("Layers", "ProcessingToolbox")]
    for panel in window.findChildren(QDockWidget):
        panel.setVisible(panel in panels)
    panels[1].findChild(QLineEdit).setText("Crownwise")
    window.resizeDocks(panels, _PANEL_WIDTHS, Qt.Orientation.Horizontal)


if __name__ == "__main__":
    main()
