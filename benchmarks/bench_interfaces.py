"""Every tool as the desktop runs it, with temporary outputs but no reuse, and by the other ways."""

from __future__ import annotations

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from ..core import workflows
from .measure import Cost, measure, measure_algorithm, report, tile, yardstick

# Inputs by the names of a sample's files. A tool is left out where one of them is missing.
_TOOLS = {
    "maptrees": {"INPUT": "points"},
    "buildchm": {"INPUT": "points"},
    "filterchm": {"INPUT": "chm"},
    "treetops": {"INPUT": "chm"},
    "segmentcrowns": {"INPUT": "chm", "TOPS": "tops"},
    "updatetrees": {"CHM": "chm", "TOPS": "tops", "CROWNS": "crowns"},
    "scalespacetrees": {"INPUT": "chm"},
    "canopymask": {"INPUT": "chm"},
    "roughness": {"INPUT": "chm"},
    "comparesurfaces": {"INPUT": "chm", "OTHER": "chm"},
    "crownfeatures": {"INPUT": "chm", "CROWNS": "crowns"},
    "standsummary": {"TREES": "crowns"},
    "estimatetrees": {"CROWNS": "crowns"},
    "labelpoints": {"INPUT": "points", "CROWNS": "crowns"},
    "cloudmetrics": {"INPUT": "points"},
    "canopylayers": {"INPUT": "points"},
    "delineatestands": {"INPUT": "points"},
    "planplots": {"INPUT": "points"},
    "crowns3d": {"INPUT": "points"},
    "classifytrees": {"INPUT": "points", "CROWNS": "crowns", "LABELS": "trees"},
    "assess": {"DETECTED": "crowns", "REFERENCE": "trees"},
    "calibrate": {"CHM": "chm", "REFERENCE": "trees"},
    "fieldplots": {"PLOTS": "plots", "FIELD_TREES": "plot_trees"},
    "inventory": {"INPUT": "points", "PLOTS": "plots", "FIELD_TREES": "plot_trees"},
    "comparetrees": {"INPUT": "points", "LATER": "later"},
    "scanstems": {"INPUT": "scan"},
}
_PYTHON = """
import sys
from crownwise.core.workflows import map_trees
map_trees(points=sys.argv[1], tops=sys.argv[2], crowns=sys.argv[3], output_chm=sys.argv[4])
"""
_PLOT_METRES, _TICK_SECONDS = 100.0, 0.005


def main() -> None:
    base = yardstick()
    with tempfile.TemporaryDirectory() as name:
        settings = workflows.SampleSettings(size=_PLOT_METRES, later=True)
        sample = vars(workflows.make_sample(output=Path(name, "sample"), settings=settings))
        for title, given in (("A hectare", sample), ("The tile", {"points": tile()})):
            made = {"tops": "t.gpkg", "crowns": "c.gpkg", "chm": "h.tif"}
            inputs = {key: Path(name, f"{title} {file}") for key, file in made.items()}
            cost = measure([sys.executable, "-c", _PYTHON, given["points"], *inputs.values()])
            report(f"{title}, Python, map_trees", cost, base)
            pairs = [f"{key}={path}" for key, path in (inputs | given).items() if path]
            command = [sys.executable, "-m", __name__, title, str(base.seconds), *pairs]
            subprocess.run(command, env={**os.environ, "QT_QPA_PLATFORM": "offscreen"}, check=True)


def _sitting(title: str, base: Cost, files: dict[str, str], folder: str) -> None:
    """Where `files` has a later survey, it is small, and `qgis_process` is timed too."""
    from qgis.core import QgsApplication

    from .. import classFactory

    application = QgsApplication([], False, folder)
    application.initQgis()
    plugin = classFactory(None)
    plugin.initProcessing()
    for name, roles in _TOOLS.items():
        if set(roles.values()) <= set(files):
            algorithm = application.processingRegistry().algorithmById(f"crownwise:{name}")
            inputs = {key: files[role] for key, role in roles.items()}
            outputs = [
                x for x in algorithm.destinationParameterDefinitions() if x.createByDefault()
            ]
            seconds = _in_desktop(algorithm, inputs, [x.name() for x in outputs])
            report(f"{title}, desktop, {name}", Cost(seconds, 0), base)
            if "later" in files:
                paths = {
                    x.name(): f"{folder}/{name}_{x.name()}.{x.defaultFileExtension()}".rstrip(".")
                    for x in outputs
                }
                cost = measure_algorithm(name, **inputs, **paths)
                report(f"{title}, qgis_process, {name}", cost, base)


def _in_desktop(algorithm: Any, inputs: dict[str, str], outputs: list[str]) -> float:
    """The seconds until the results are loaded and styled."""
    from qgis import core

    project, done = core.QgsProject.instance(), list[bool]()
    context, feedback = core.QgsProcessingContext(), core.QgsProcessingFeedback()
    context.setProject(project)
    temporary = core.QgsProcessingOutputLayerDefinition("TEMPORARY_OUTPUT", project)
    start = time.perf_counter()
    parameters = inputs | dict.fromkeys(outputs, temporary)
    task = core.QgsProcessingAlgRunnerTask(algorithm, parameters, context, feedback)
    task.executed.connect(lambda succeeded, _: done.append(succeeded))
    core.QgsApplication.taskManager().addTask(task)
    while not done:
        time.sleep(_TICK_SECONDS)
        core.QgsApplication.processEvents()
    if not done[0]:
        sys.exit(feedback.textLog())
    for source, details in context.layersToLoadOnCompletion().items():
        layer = core.QgsProcessingUtils.mapLayerFromString(source, context)
        if layer and details.postProcessor():
            details.postProcessor().postProcessLayer(layer, context, feedback)
    return time.perf_counter() - start


if __name__ == "__main__":
    named = dict(pair.split("=", 1) for pair in sys.argv[3:])
    with tempfile.TemporaryDirectory() as profile:
        _sitting(sys.argv[1], Cost(float(sys.argv[2]), 0), named, profile)
    # QGIS need not be taken down in order.
    os._exit(0)
