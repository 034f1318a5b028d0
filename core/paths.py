"""Paths that can travel to the workers of a cluster, and web addresses in their place."""

from __future__ import annotations

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import parse_qs, urlsplit

_CORE = Path(__file__).parent
# GDAL puts a prefix before an address, and `pathlib` leaves only one of its slashes.
_WEB = re.compile(r"\s*(?:/vsicurl/)?(https?):[/\\]{1,2}", re.IGNORECASE)
_WITH_OPTIONS = "/vsicurl?"
_LOGIN, _QUERY = re.compile(r"(?<=://)[^/]*@"), re.compile(r"[?#].*", re.DOTALL)
# A password typed with a slash or the like in it. What follows a host's colon is a number.
_UNESCAPED_LOGIN = re.compile(r"(?<=://)[^/?#@:\[]*:(?!\d+(?:[/?#]|$))[^@]*@(?:[^/?#]*@)?")

# Before Python 3.12 only the class for this system can be subclassed.
if TYPE_CHECKING:
    _LocalPath = Path
else:
    _LocalPath = type(Path())


class SharedPath(_LocalPath):
    """Travels as text: the classes of `pathlib` differ between systems and Python versions."""

    def __reduce__(self) -> tuple[Any, tuple[str]]:
        # Our own files lie wherever a worker has installed them.
        if _CORE in self.parents:
            return _own_file, (self.relative_to(_CORE).as_posix(),)
        return SharedPath, (self.as_posix(),)


def _own_file(name: str) -> SharedPath:
    return SharedPath(_CORE, name)


def web_address(source: str | os.PathLike[str]) -> str:
    """The http or https address that `source` stands for; empty if it is none."""
    text = os.fspath(source)
    if text.startswith(_WITH_OPTIONS):
        text = parse_qs(text.removeprefix(_WITH_OPTIONS)).get("url", [""])[0]
    start = _WEB.match(text)
    return f"{start[1].lower()}://{text[start.end() :].rstrip()}" if start else ""


def shown(source: str | os.PathLike[str]) -> str:
    """For logs and reports: an address loses its login and its query, which may be a signature."""
    text = web_address(source) or os.fspath(source)
    if "://" not in text:
        return text
    return _LOGIN.sub("", _QUERY.sub("", _UNESCAPED_LOGIN.sub("", text, count=1)), count=1)


def shareable(source: str | os.PathLike[str]) -> str | Path:
    """An input that can travel to workers. As a path, an address would be garbled."""
    return os.fspath(source) if web_address(source) else SharedPath(source)


def origin(url: str) -> str:
    """The scheme, host and port of an address."""
    parts = urlsplit(url)
    port = parts.port or (443 if parts.scheme == "https" else 80)
    return f"{parts.scheme}://{parts.hostname}:{port}"
