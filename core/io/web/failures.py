"""What can go wrong on the web, in a user's words.

A `FileError` is the file's fault, so a survey may go on without it. A lost connection or a changed
file is a plain `CrownwiseError`: it stops the run, and never leaves a hole in the map.
"""

from __future__ import annotations

from ...arrays import PathLike
from ...errors import CrownwiseError, FileError
from ...paths import shown
from ...text import tr

_PROXY_LOGIN = 407


def refused(path: PathLike, status: int, was_there: bool) -> CrownwiseError:
    """For an answer that is neither the file nor worth another try."""
    if status == _PROXY_LOGIN:
        return proxy_login(path)
    if status in (401, 403):
        cause = tr("The server refuses access to it (HTTP {status}).").format(status=status)
        remedy = tr(
            "Check the whole address, with any password or signature. "
            "If it is signed, it may have expired."
        )
        return _stop(path, cause, remedy) if was_there else FileError(path, cause, remedy)
    if status in (404, 410, 416) and was_there:
        return changed(path)
    if status in (404, 410):
        cause = tr("The server has no such file (HTTP {status}).").format(status=status)
        return FileError(path, cause, tr("Check the address."))
    cause = tr("The server does not hand it out (HTTP {status}).").format(status=status)
    return _stop(path, cause, tr("Check the address."))


def changed(path: PathLike) -> CrownwiseError:
    return _stop(
        path,
        tr("It changed on the server while it was being read."),
        tr("Run again, to read the new version from the start."),
    )


def no_ranges(path: PathLike) -> CrownwiseError:
    return _stop(
        path,
        tr("Its server cannot send parts of a file (HTTP range requests)."),
        tr("Download the file, and choose the copy."),
    )


def unreachable(path: PathLike, reason: str, proxy: str) -> CrownwiseError:
    if proxy:
        reason = tr("{reason}, through the proxy {proxy}").format(reason=reason, proxy=proxy)
    return _stop(
        path,
        tr("The connection to its server failed, also when tried again ({reason}).").format(
            reason=reason
        ),
        tr(
            "Check the address, your connection and the proxy in Settings > Options > Network. "
            "With a work folder, the next run goes on where this one stopped."
        ),
    )


def proxy_login(path: PathLike) -> CrownwiseError:
    return _stop(
        path,
        tr("The proxy does not accept the login."),
        tr(
            "Check its user name and password in Settings > Options > Network. "
            "A proxy that takes only the Windows login cannot be used: download the file."
        ),
    )


def untrusted(path: PathLike, reason: str) -> CrownwiseError:
    return _stop(
        path,
        tr("The certificate of its server is not trusted ({reason}).").format(reason=reason),
        tr(
            "Check the address. If your organisation issues its own certificates, add its "
            "authority under Settings > Options > Authentication."
        ),
    )


def invalid(path: PathLike) -> FileError:
    return FileError(
        path,
        tr("It is not a valid web address, or it leads to none."),
        tr("Check the address."),
    )


def invalid_proxy(path: PathLike) -> CrownwiseError:
    return _stop(
        path,
        tr("The address of the proxy is not valid."),
        tr("Give it as http://host:port or socks5://host:port."),
    )


def no_socks(path: PathLike) -> CrownwiseError:
    return _stop(
        path,
        tr("A SOCKS proxy needs the Python package PySocks, which this QGIS lacks."),
        tr("Install that package, use an HTTP proxy, or download the file."),
    )


def _stop(path: PathLike, cause: str, remedy: str) -> CrownwiseError:
    return CrownwiseError(f"{shown(path)}: {cause} {remedy}")
