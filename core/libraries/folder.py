"""The private folder for the libraries that Crownwise installs."""

from __future__ import annotations

import importlib
import platform
import sys
from pathlib import Path

from ..arrays import PathLike
from .needs import recorded_version


def private_folder(base: PathLike) -> Path:
    """Named after all that a wheel must match, so that an updated QGIS starts afresh."""
    numpy = recorded_version("numpy").partition(".")[0]
    python = ".".join(map(str, sys.version_info[:2]))
    return Path(base) / f"python{python}-numpy{numpy}-{platform.machine().lower()}"


def activate(folder: Path) -> None:
    """Last on the path, so that QGIS and other plugins keep the libraries that they have."""
    if folder.is_dir() and str(folder) not in sys.path:
        sys.path.append(str(folder))
    importlib.invalidate_caches()
