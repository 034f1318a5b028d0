"""Installing missing libraries beside those of QGIS, without touching these."""

from __future__ import annotations

import os
import re
import shutil
import sys
from collections.abc import Sequence
from email.message import Message
from importlib import import_module, metadata
from importlib.util import find_spec
from pathlib import Path
from typing import cast

from ..arrays import PathLike
from ..engine.feedback import Feedback
from ..errors import CrownwiseError, FileError
from ..io.staging import temporary_folder, unwritable
from ..text import tr
from .folder import activate
from .interpreter import run_pip
from .needs import LAZRS, Library

_NEVER_TWICE = ("numpy", "scipy")
_STANDARD_VERSION = re.compile(r"\d+(\.\d+)*((a|b|rc)\d+)?(\.post\d+)?(\.dev\d+)?(\+[a-z0-9.]+)?")
_PIP_OPTIONS = (
    "--only-binary=:all:",
    "--no-user",
    "--no-compile",
    "--no-warn-script-location",
    "--no-warn-conflicts",
    "--disable-pip-version-check",
    "--progress-bar=off",
    "--retries=2",
)


def install(
    libraries: Sequence[Library],
    folder: Path,
    wheels: PathLike | None,
    proxy: str,
    feedback: Feedback,
) -> None:
    """Add `libraries` and what they need to `folder`, from pip's index or a folder of wheels."""
    if wheels and not any(Path(wheels).glob("*.whl")):
        raise FileError(
            wheels,
            tr("It holds no wheels (.whl files)."),
            tr("Choose the folder with the wheels, or none to install from the internet."),
        )
    source = ["--no-index", f"--find-links={Path(wheels).absolute().as_uri()}"] if wheels else []
    wanted = [library.requirement for library in libraries]
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with temporary_folder(folder.parent) as staging:
            pins = staging / "pins.txt"
            pins.write_text("\n".join(_pins()), encoding="utf-8")
            # With --target instead, pip would overlook what is installed and fetch numpy again.
            place = [f"--prefix={staging}", f"--constraint={pins}"]
            if not run_pip(["install", *_PIP_OPTIONS, *source, *place, *wanted], proxy, feedback):
                raise _not_installed(libraries)
            _move_in(staging, folder)
    except OSError as error:
        raise unwritable(folder, error) from error
    activate(folder)

    # A laspy that is already loaded remembers that lazrs was missing.
    for name, module in list(sys.modules.items()):
        gave_up = name.startswith("laspy.") and getattr(module, "lazrs", False) is None
        if gave_up and not LAZRS.is_missing:
            vars(module)["lazrs"] = import_module("lazrs")


def _pins() -> list[str]:
    """Holding everything at its version keeps pip from replacing any of it."""
    versions = {name: import_module(name).__version__ for name in _NEVER_TWICE if find_spec(name)}
    for distribution in metadata.distributions():
        record = dict(cast(Message, distribution.metadata).items())
        name, version = record.get("Name", ""), record.get("Version", "")
        if re.fullmatch(r"[A-Za-z0-9]([\w.-]*[A-Za-z0-9])?", name) and re.fullmatch(
            r"[\w.+!-]+", version
        ):
            versions.setdefault(re.sub(r"[-_.]+", "-", name).lower(), version)
    return [
        f"{name}{'==' if _STANDARD_VERSION.fullmatch(version) else '==='}{version}"
        for name, version in versions.items()
    ]


def _move_in(staging: Path, folder: Path) -> None:
    """Where pip puts packages under a prefix differs from system to system."""
    # pip fetches these again if QGIS ships them without the files that record their version.
    unwanted = {name for name in _NEVER_TWICE if find_spec(name)}
    sites = {record.parent.resolve() for record in staging.rglob("*-packages/*.dist-info")}
    folder.mkdir(exist_ok=True)
    for entry in [entry for site in sites for entry in site.iterdir()]:
        if re.split(r"[-.]", entry.name)[0].lower() not in unwanted:
            shutil.rmtree(folder / entry.name, ignore_errors=True)
            os.replace(entry, folder / entry.name)


def _not_installed(libraries: Sequence[Library]) -> CrownwiseError:
    return CrownwiseError(
        tr(
            "{names} could not be installed; the log gives pip's reason. Check the internet "
            "connection and the proxy in Settings > Options > Network. Without internet, choose "
            'a "Folder of wheels" under Advanced.'
        ).format(names=", ".join(library.name for library in libraries))
    )
