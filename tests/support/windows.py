"""Two traits of Windows, brought to Linux."""

import errno
import functools
import importlib
import os
import pkgutil
from contextlib import suppress

import numpy as np

import crownwise.core


def open_files():
    found = set()
    for number in os.listdir("/proc/self/fd"):
        with suppress(OSError):
            found.add(os.readlink(f"/proc/self/fd/{number}"))
    with open("/proc/self/maps") as mapped:
        return found | {line.split(maxsplit=5)[-1].strip() for line in mapped}


def lock_open_files(monkeypatch):
    """A file that this process has open or mapped can be neither deleted nor renamed."""
    if os.name == "nt":
        return

    def guarded(original):
        def call(*paths, **options):
            folder = options.get("dir_fd")
            for path in paths:
                full = os.path.join("" if folder is None else f"/proc/self/fd/{folder}", path)
                if os.path.isfile(full) and os.path.realpath(full) in open_files():
                    raise PermissionError(errno.EACCES, "Used by another process", os.fspath(path))
            return original(*paths, **options)

        return call

    for name in ("unlink", "remove", "rename", "replace"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))


def _is_wide(value):
    if isinstance(value, (list, tuple)):
        return any(map(_is_wide, value))
    if isinstance(value, int):
        return abs(value) >= 2**31
    return value is np.int64 or getattr(value, "dtype", None) == np.int64


def _narrowed(function):
    @functools.wraps(function)
    def call(*values, **options):
        result = function(*values, **options)
        # Shapes and limits do not decide the type; only the values and a stated type do.
        deciding = {"arange": (), "full": values[1:]}.get(function.__name__, values)
        is_stated = _is_wide([*deciding, options.get("dtype")])
        return result.astype(np.int32) if result.dtype == np.int64 and not is_stated else result

    return call


class _NarrowNumpy:
    """numpy 1 on Windows, where integers of no stated type have 32 bits."""

    def __getattr__(self, name):
        found = getattr(np, name)
        return _narrowed(found) if name in ("arange", "full", "array", "cumsum") else found


def narrow_integers(monkeypatch):
    for each in pkgutil.walk_packages(crownwise.core.__path__, "crownwise.core."):
        module = importlib.import_module(each.name)
        if getattr(module, "__dict__", {}).get("np") is np:
            monkeypatch.setattr(module, "np", _NarrowNumpy())
