"""The HTML report of the libraries and this computer."""

from __future__ import annotations

import platform
from collections.abc import Sequence
from pathlib import Path

from ..libraries.needs import Finding
from ..text import tr
from .parts import page


def library_state(finding: Finding) -> str:
    return ", ".join(filter(None, [finding.version, finding.problem or tr("works")]))


def setup_sections(
    findings: list[Finding], verdict: list[str], folder: Path, programs: Sequence[tuple[str, str]]
) -> list[str]:
    rows = [(x.library.name, library_state(x), x.library.purpose, x.folder) for x in findings]
    system = [
        *programs,
        ("Python", platform.python_version()),
        (tr("Operating system"), platform.platform()),
        (tr("Folder for installed libraries"), str(folder)),
    ]
    return [
        *map(page.paragraph, verdict),
        page.heading(tr("Libraries")),
        page.table(rows, (tr("Library"), tr("State"), tr("Needed for"), tr("Folder"))),
        page.heading(tr("This computer")),
        page.table(system),
    ]
