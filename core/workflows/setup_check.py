"""Checking the libraries, and installing the missing ones on request."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from ..arrays import PathLike
from ..engine.feedback import Feedback
from ..io.staging import StagedOutputs, unwritable
from ..libraries import install as installer
from ..libraries.needs import LIBRARIES, Finding, examine, missing_libraries
from ..reports.parts import page
from ..reports.setup import library_state, setup_sections
from ..text import tr


@dataclass(frozen=True)
class SetupResult:
    findings: list[Finding]

    @property
    def ready(self) -> bool:
        return not any(finding.problem for finding in self.findings)


def check_setup(
    *,
    folder: Path,
    install: bool = False,
    wheels: PathLike | None = None,
    proxy: str = "",
    report: PathLike | None = None,
    programs: Sequence[tuple[str, str]] = (),
    feedback: Feedback | None = None,
) -> SetupResult:
    """Load each library that Crownwise needs, and report what does not work.

    With `install`, missing libraries are first installed into `folder`, from the folder `wheels`
    if that is given. `programs` are further names and versions to list in the HTML `report`.
    """
    feedback = feedback or Feedback()
    outputs = StagedOutputs([report] if report else [])
    outputs.check_writable()
    wanted = [library for library in missing_libraries() if library.installable]
    if install and wanted:
        feedback.step(tr("Installing {names}").format(names=", ".join(x.name for x in wanted)))
        feedback.progress(0.1)
        installer.install(wanted, folder, wheels, proxy, feedback)
    feedback.step(tr("Loading the libraries"))
    feedback.progress(0.8)
    result = SetupResult([examine(library) for library in LIBRARIES])
    for finding in result.findings:
        feedback.info(f"{finding.library.name}: {library_state(finding)}")
    verdict = list(dict.fromkeys(_remedy(x, folder) for x in result.findings if x.problem))
    if result.ready:
        verdict = [tr('Crownwise is ready. To try it, run "Make sample data", then "Map trees".')]
    for line in verdict:
        (feedback.info if result.ready else feedback.warn)(line)
    if report:
        sections = setup_sections(result.findings, verdict, folder, programs)
        try:
            page.write_page(outputs.path(report), tr("Crownwise setup"), sections)
            outputs.commit()
        except OSError as error:
            raise unwritable(report, error) from error
        finally:
            outputs.discard()
    feedback.progress(1.0)
    return result


def _remedy(finding: Finding, folder: Path) -> str:
    library = finding.library
    if library.installable and library.is_missing:
        return tr('Run "Check setup" again with "Install missing libraries" ticked (INSTALL=true).')
    if (folder / library.package).exists():
        return tr('Close QGIS, delete the folder {folder}, and run "Check setup" again.').format(
            folder=folder
        )
    return tr(
        "Crownwise leaves {name} alone, because QGIS and other plugins may use it. "
        "Update it the way it was installed, or update QGIS."
    ).format(name=library.name)
