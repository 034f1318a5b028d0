"""Finding the Python program that matches this process, and running pip with it."""

from __future__ import annotations

import json
import os
import platform
import shutil
import subprocess  # nosec B404
import sys
import sysconfig
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

from ..engine.feedback import Feedback
from ..errors import CancelledError, CrownwiseError
from ..io.staging import temporary_folder
from ..text import tr

_IDENTIFY = "import platform, sys; print(*sys.version_info[:2], platform.machine())"
# pip must see exactly the libraries that QGIS sees, which a plain Python may not.
_RUN_PIP = (
    "import json, runpy, sys; sys.path[:] = json.loads(sys.argv.pop(1)); "
    "runpy.run_module('pip', run_name='__main__', alter_sys=True)"
)
_START_SECONDS = 30
_POLL_SECONDS = 0.2


def find_python() -> Path:
    wanted = [*map(str, sys.version_info[:2]), platform.machine()]

    # Best first. `sys.executable` is QGIS itself on Windows and macOS, so it is only a hint.
    version = ".".join(map(str, sys.version_info[:2]))
    names = (f"python{version}", "python3", "python", "python.exe", "python3.exe")
    beside = Path(sys.executable or sys.prefix).parent
    prefixes = [Path(prefix) for prefix in (sys.prefix, sys.base_prefix)]
    folders = [folder for home in [*prefixes, beside] for folder in (home / "bin", home)]
    # On macOS, qgis_process is an application of its own inside QGIS's.
    folders += [parent for parent in beside.parents if parent.name == "MacOS"]
    paths = [folder / name for folder in folders for name in names]
    paths += [Path(found) for found in map(shutil.which, names) if found]
    for candidate in filter(Path.is_file, dict.fromkeys(paths)):
        with tempfile.TemporaryFile() as output:
            try:
                process = _start([str(candidate), "-c", _IDENTIFY], output.fileno(), os.environ)
            except OSError:
                continue
            try:
                process.wait(_START_SECONDS)
            except subprocess.TimeoutExpired:
                _stop(process)
            output.seek(0)
            if output.read().decode(errors="replace").split()[-len(wanted) :] == wanted:
                return candidate
    raise CrownwiseError(
        tr(
            "The Python program that belongs to this QGIS was not found, so nothing can be "
            "installed. Repair or update QGIS."
        )
    )


def run_pip(arguments: Sequence[str], proxy: str, feedback: Feedback) -> bool:
    """Whether pip succeeded. What it prints goes to the log as it comes."""
    path = json.dumps([entry for entry in sys.path if entry] + _spare_pip())
    command = [str(find_python()), "-u", "-c", _RUN_PIP, path, *arguments]
    environment = {**os.environ, "PYTHONIOENCODING": "utf-8", "PIP_NO_INPUT": "1"}
    if proxy:
        # Not an argument, because it may hold a password and arguments are visible to all.
        environment["PIP_PROXY"] = proxy
    with temporary_folder() as folder:
        log = folder / "pip.log"
        with log.open("wb") as output, log.open(encoding="utf-8", errors="replace") as lines:
            process = _start(command, output.fileno(), environment)
            try:
                while True:
                    with suppress(subprocess.TimeoutExpired):
                        process.wait(_POLL_SECONDS)
                    for line in filter(None, map(str.strip, lines.readlines())):
                        feedback.info(line)
                    if feedback.is_cancelled():
                        raise CancelledError(tr("Cancelled. Nothing was installed."))
                    if process.returncode is not None:
                        return process.returncode == 0
            finally:
                _stop(process)


def _spare_pip() -> list[str]:
    """Where pip is not installed, the wheel of it that Python keeps for new environments."""
    if find_spec("pip") is not None:
        return []
    folders = [Path(sysconfig.get_path("stdlib")) / "ensurepip" / "_bundled"]
    folders += map(Path, filter(None, [sysconfig.get_config_var("WHEEL_PKG_DIR")]))
    wheels = [str(wheel) for folder in folders for wheel in folder.glob("pip-*.whl")]
    if not wheels and "FLATPAK_ID" in os.environ:
        raise CrownwiseError(
            tr(
                "QGIS from Flatpak has no pip of its own. Close QGIS, and run this in a terminal: "
                "flatpak run --devel --command=pip3 org.qgis.qgis install --user scikit-image "
                "laspy lazrs. If it asks for the KDE SDK, install that with flatpak first."
            )
        )
    if not wheels:
        raise CrownwiseError(
            tr(
                "This QGIS has no pip to install libraries with. Install the package "
                "python3-pip (Debian and Ubuntu: sudo apt install python3-pip; Windows: the "
                "OSGeo4W setup), then try again."
            )
        )
    return wheels[:1]


def _start(
    command: list[str], output: int, environment: Mapping[str, str]
) -> subprocess.Popen[bytes]:
    # No shell, and the program is QGIS's own Python.
    return subprocess.Popen(  # noqa: S603  # nosec B603
        command,
        stdin=subprocess.DEVNULL,
        stdout=output,
        stderr=output,
        env=environment,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _stop(process: subprocess.Popen[bytes]) -> None:
    process.kill()
    process.wait()
