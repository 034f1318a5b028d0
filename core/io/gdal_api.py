"""GDAL's failures as exceptions, without changing its mode for the other plugins in QGIS."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TypeVar

from ..errors import CancelledError
from ..text import tr

try:
    from osgeo import gdal, ogr, osr
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        tr(
            "Crownwise needs GDAL's Python bindings (osgeo). Install them with conda install -c "
            "conda-forge gdal, or as the system package python3-gdal. "
            "The Python of QGIS has them already."
        ),
        name=error.name,
    ) from error

__all__ = ["cancellable", "check_last_error", "checked", "gdal", "gdal_errors", "ogr", "osr"]

T = TypeVar("T")
_HAS_THREAD_MODE = hasattr(gdal, "ExceptionMgr")


@contextmanager
def gdal_errors() -> Iterator[None]:
    """GDAL prints nothing in here, and its failures raise `RuntimeError`.

    From GDAL 3.7 a thread can have its own exception mode. Before that a failure shows only in
    a call's result, which `checked` tests, and in the last error, which is tested at the end.
    """
    with ExitStack() as stack:
        for module in (gdal, ogr, osr) if _HAS_THREAD_MODE else ():
            stack.enter_context(module.ExceptionMgr(useExceptions=True))
        gdal.PushErrorHandler("CPLQuietErrorHandler")
        stack.callback(gdal.PopErrorHandler)
        gdal.ErrorReset()
        yield
        check_last_error()


@contextmanager
def cancellable(check: Callable[[], None]) -> Iterator[Callable[..., int]]:
    """A progress function for GDAL, which would print an exception instead of passing it on."""
    stops: list[CancelledError] = []

    def go_on(*_: object) -> int:
        try:
            check()
        except CancelledError as stop:
            stops.append(stop)
        return int(not stops)

    try:
        yield go_on
    finally:
        if stops:
            raise stops[0]


def check_last_error() -> None:
    """For a failure that a later call in `gdal_errors` would hide."""
    if not _HAS_THREAD_MODE and gdal.GetLastErrorType() >= gdal.CE_Failure:
        raise _last_error()


def checked(result: T) -> T:
    """The result of a call in `gdal_errors`, unless it is None or an error code."""
    if result is None or (isinstance(result, int) and result):
        raise _last_error()
    gdal.ErrorReset()
    return result


def _last_error() -> RuntimeError:
    message = gdal.GetLastErrorMsg()
    gdal.ErrorReset()
    return RuntimeError(message or "GDAL gives no reason")
