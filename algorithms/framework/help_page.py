"""The page behind a dialog's Help button: in the user's language, and there without internet."""

from __future__ import annotations

from contextlib import suppress
from pathlib import Path
from typing import Any

from qgis.core import QgsProcessingUtils

from ...core.reports.parts import page
from ...core.text import tr
from .sections import in_sections, is_advanced


def help_url(algorithm: Any) -> str:
    path = Path(QgsProcessingUtils.tempFolder(), f"crownwise-help-{algorithm.name()}.html")
    parameters = algorithm.parameterDefinitions()
    inputs = [x for x in parameters if not x.isDestination()]
    groups = {
        tr("What to give"): [x for x in inputs if not is_advanced(x)],
        tr("What you get"): [x for x in parameters if x.isDestination()],
        **{section.value: members for section, members in in_sections(inputs).items()},
    }
    header = tr("In the dialog"), tr("Meaning"), tr("In scripts")
    sections = list(map(page.paragraph, algorithm.help))
    for title, members in groups.items():
        rows = [(x.description(), x.help(), x.name()) for x in members]
        sections += [page.heading(title), page.table(rows, header)] if rows else []
    # A full disk must not keep the dialog from opening.
    with suppress(OSError):
        page.write_page(path, algorithm.displayName(), sections)
    return path.absolute().as_uri()
