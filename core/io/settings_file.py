"""The settings file of Map trees: versioned, readable JSON."""

from __future__ import annotations

import json
from dataclasses import asdict, fields, replace
from pathlib import Path
from typing import Any, TypeVar

from ..arrays import PathLike
from ..errors import CrownwiseError, FileError
from ..settings.base import Settings
from ..settings.mapping import MapSettings
from ..text import tr

FORMAT, VERSION = "crownwise-settings", 1
S = TypeVar("S", bound=Settings)


def write_settings(path: PathLike, settings: MapSettings) -> None:
    content = {"format": FORMAT, "version": VERSION, "settings": asdict(settings)}
    Path(path).write_text(json.dumps(content, indent=2) + "\n", encoding="utf-8")


def read_settings(path: PathLike) -> MapSettings:
    """Settings that the file leaves out keep their defaults."""
    remedy = tr("Correct the file, or write a new one by calibrating.")
    try:
        content = json.loads(Path(path).read_bytes())
        if not isinstance(content, dict) or content.get("format") != FORMAT:
            raise CrownwiseError(tr("It is not a Crownwise settings file."))
        if content.get("version") != VERSION:
            remedy = tr("Update Crownwise.")
            raise CrownwiseError(tr("Its format version is not known to this release."))
        return _filled(MapSettings(), content.get("settings"))
    except (OSError, ValueError) as error:
        cause = tr("It cannot be read as JSON ({reason}).").format(reason=error)
        raise FileError(path, cause, remedy) from error
    except CrownwiseError as error:
        raise FileError(path, str(error), remedy) from error


def _filled(defaults: S, stored: Any) -> S:
    if not isinstance(stored, dict):
        raise CrownwiseError(tr("A group of settings is missing its braces."))
    changes = {}
    for name, value in stored.items():
        if name not in {f.name for f in fields(defaults)}:
            raise CrownwiseError(tr('There is no setting "{name}".').format(name=name))
        default = getattr(defaults, name)
        changes[name] = _filled(default, value) if isinstance(default, Settings) else value
    return replace(defaults, **changes)
