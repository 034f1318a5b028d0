"""What is needed, whether it works, and what to tell a user when it does not."""

from __future__ import annotations

import re
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec

from ..text import tr


@dataclass(frozen=True)
class Library:
    #: As pip knows it.
    name: str
    #: A module that loads the library's compiled parts too.
    module: str
    least_version: str
    purpose: str
    #: False for what must be the very build that QGIS came with.
    installable: bool = True
    #: The first version that is too new to install, where we rely on the library's internals.
    untried_version: str = ""

    @property
    def requirement(self) -> str:
        cap = f",<{self.untried_version}" if self.untried_version else ""
        return f"{self.name}>={self.least_version}{cap}"

    @property
    def package(self) -> str:
        return self.module.partition(".")[0]

    @property
    def is_missing(self) -> bool:
        """Known without loading the library."""
        return find_spec(self.package) is None


@dataclass(frozen=True)
class Finding:
    library: Library
    version: str = ""
    folder: str = ""
    #: Empty if the library works.
    problem: str = ""


LAZRS = Library("lazrs", "lazrs", "0.6", tr("Compressed point clouds (LAZ)"))
LIBRARIES = (
    Library("numpy", "numpy", "1.20", tr("All tools"), installable=False),
    Library("GDAL", "osgeo.gdal", "3.0", tr("Rasters and vector layers"), installable=False),
    Library("scipy", "scipy.ndimage", "1.5", tr("All tools")),
    Library("scikit-image", "skimage.segmentation", "0.19", tr("Tops and crowns")),
    LAZRS,
    Library("laspy", "laspy", "2.5", tr("Point clouds"), untried_version="2.8"),
    Library("requests", "requests", "2.26", tr("Data on the web")),
    Library("charset-normalizer", "charset_normalizer", "2.0", tr("Field sheets and other text")),
)


def missing_libraries() -> list[Library]:
    return [library for library in LIBRARIES if library.is_missing]


def examine(library: Library) -> Finding:
    """Really loads the library: one built for another numpy is present but fails."""
    if library.is_missing:
        return Finding(library, problem=tr("missing"))
    try:
        import_module(library.module)
    except Exception as error:  # A binary mismatch raises ValueError and more.
        return Finding(library, problem=tr("cannot be loaded ({reason})").format(reason=error))
    package = import_module(library.package)
    version = str(getattr(package, "__version__", "") or recorded_version(library.name))
    folder = next(iter(getattr(package, "__path__", [])), "")
    if version and _numbers(version) < _numbers(library.least_version):
        problem = tr("older than {version}").format(version=library.least_version)
        return Finding(library, version, folder, problem)
    return Finding(library, version, folder)


def recorded_version(name: str) -> str:
    """From the files that pip leaves beside a library; empty if there are none."""
    from importlib import metadata

    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return ""


def library_trouble(error: BaseException) -> str | None:
    """The message for an error that a missing or broken library caused, directly or not."""
    cause: BaseException | None = error
    while cause is not None:
        library = _library_behind(cause)
        if library is not None:
            return _advice(library, cause)
        cause = cause.__cause__
    return None


def _library_behind(error: BaseException) -> Library | None:
    # laspy loads without lazrs, and fails only when it meets compressed points.
    if type(error).__name__ == "LaspyException" and "backend" in str(error).lower():
        return LAZRS if LAZRS.is_missing else None
    packages = [(error.name or "").partition(".")[0]] if isinstance(error, ImportError) else []
    step = error.__traceback__
    while step is not None:
        # Module-level code on the stack means that the error arose while it was loading.
        if step.tb_frame.f_code.co_name == "<module>":
            packages.append(step.tb_frame.f_globals.get("__name__", "").partition(".")[0])
        step = step.tb_next
    return next((x for package in packages for x in LIBRARIES if x.package == package), None)


def _advice(library: Library, error: BaseException) -> str:
    if library.is_missing and library.installable:
        return tr(
            'Crownwise needs Python libraries that this QGIS lacks: {names}. Run "Check setup" '
            '(crownwise:checksetup) with "Install missing libraries" ticked (INSTALL=true), '
            "then try again."
        ).format(names=", ".join(missing.name for missing in missing_libraries()))
    return tr(
        'The Python library {name} cannot be loaded ({reason}). Run "Check setup" '
        "(crownwise:checksetup) to see what to do."
    ).format(name=library.name, reason=error)


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)[:2]]
