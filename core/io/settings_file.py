"""The settings file of Map trees: versioned, readable JSON."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict, fields, replace
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar

from ..arrays import PathLike
from ..errors import CrownwiseError, FileError
from ..settings.base import Settings
from ..settings.mapping import MapSettings
from ..text import tr
from .text_files import read_text

FORMAT, VERSION = "crownwise-settings", 1
S = TypeVar("S", bound=Settings)

_PARTS = ("format", "version", "notes", "settings")
# Text pasted from a web page or an e-mail is often indented with no-break spaces.
_SPACES = {0xA0: " "}


def write_settings(path: PathLike, settings: MapSettings, notes: Sequence[str] = ()) -> None:
    """Save the settings of `map_trees` as a JSON file.

    Parameters
    ----------
    path : path
        The file to write. An existing one is replaced.
    settings : MapSettings
        All of them are written, the defaults too.
    notes : sequence of str, optional
        Remarks for people to read. They have no effect.

    Raises
    ------
    OSError
        If the file cannot be written.

    Examples
    --------
    >>> from crownwise.core.workflows import MapSettings, write_settings
    >>> write_settings("tall.json", MapSettings(min_height=10.0), notes=["Old stands only"])
    """
    content = dict(zip(_PARTS, (FORMAT, VERSION, list(notes), asdict(settings))))
    text = json.dumps(content, indent=2, ensure_ascii=False)
    Path(path).write_text(text + "\n", encoding="utf-8")


def read_settings(path: PathLike) -> MapSettings:
    """Read the settings of `map_trees` from a JSON file.

    Parameters
    ----------
    path : path
        A file from `write_settings` or `calibrate`, which may have been edited.

    Returns
    -------
    MapSettings
        Settings that the file leaves out keep their defaults.

    Raises
    ------
    CrownwiseError
        If the file cannot be read, or holds an unknown setting or a value beyond its limits.

    Examples
    --------
    >>> from crownwise.core.workflows import MapSettings, read_settings, write_settings
    >>> write_settings("tall.json", MapSettings(min_height=10.0))
    >>> read_settings("tall.json").min_height
    10.0
    """
    text = read_text(path).content.translate(_SPACES)
    remedy = tr("Correct the file, or write a new one by calibrating.")
    try:
        content = json.loads(text, object_pairs_hook=_without_repeats)
        if not isinstance(content, dict) or content.get("format") != FORMAT:
            raise CrownwiseError(tr("It is not a Crownwise settings file."))
        version = content.get("version")
        if isinstance(version, bool) or not isinstance(version, (int, float)):
            raise CrownwiseError(tr('It lacks its version number, as in "version": 1.'))
        if version != VERSION:
            remedy = tr("Update Crownwise.")
            raise CrownwiseError(tr("Its format version is not known to this release."))
        _check_names(content, _PARTS, "")
        return _filled(MapSettings(), content.get("settings"), "settings")
    except json.JSONDecodeError as error:
        if not text.strip():
            raise FileError(
                path, tr("It is empty."), tr("Write a new one by calibrating.")
            ) from error
        near = text.split("\n")[error.lineno - 1][max(error.colno - 40, 0) : error.colno + 40]
        cause = tr("It cannot be read as JSON in or just before line {line} ({text}).")
        remedy = tr(
            "Use decimal points, straight quotation marks and no comments, and put a comma "
            "after every entry but the last."
        )
        raise FileError(path, cause.format(line=error.lineno, text=near.strip()), remedy) from error
    except (ValueError, RecursionError, OverflowError) as error:
        raise FileError(path, tr("It is not a Crownwise settings file."), remedy) from error
    except CrownwiseError as error:
        raise FileError(path, str(error), remedy) from error


def _without_repeats(entries: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in entries:
        if name in found and found[name] != value:
            raise CrownwiseError(tr('"{name}" is set twice.').format(name=name))
        found[name] = value
    return found


def _check_names(stored: dict[str, Any], known: Sequence[str], group: str) -> None:
    for name in stored:
        if name not in known:
            cause = tr('There is no setting "{name}".').format(name=f"{group}.{name}".lstrip("."))
            for like in get_close_matches(name.lower(), known, 1):
                cause += " " + tr('Is "{name}" meant?').format(name=like)
            raise CrownwiseError(cause)


def _filled(defaults: S, stored: Any, group: str) -> S:
    if not isinstance(stored, dict):
        raise CrownwiseError(
            tr('"{name}" must be a group of settings in braces.').format(name=group)
        )
    _check_names(stored, [f.name for f in fields(defaults)], group)
    changes = dict(stored)
    for name, value in stored.items():
        default = getattr(defaults, name)
        if isinstance(default, Settings):
            changes[name] = _filled(default, value, name)
        # JSON has one kind of number, so 4.0 is a whole number and 2 a length.
        elif {type(default), type(value)} == {int, float} and float(value).is_integer():
            changes[name] = type(default)(value)
    return replace(defaults, **changes)


def settings_from(given: MapSettings | PathLike | None) -> tuple[MapSettings, PathLike | None]:
    """The settings that a job was given, and their file if they have one."""
    if given is None or isinstance(given, MapSettings):
        return given or MapSettings(), None
    return read_settings(given), given
