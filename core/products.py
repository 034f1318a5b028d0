"""Matrix products that stay on the calling thread and let other threads run.

The blocks have threads already. If BLAS started its own too, they would wait for each other.
"""

from __future__ import annotations

import ctypes
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import numpy as np

from .arrays import Array

# BLAS runs products below this size on the calling thread.
_SMALL_PRODUCT = 1 << 18
_KERNEL_ROWS, _LEAST_COLUMNS = 16, 32
_ROW_MAJOR, _NOT_TRANSPOSED = 101, 111
_lock = threading.Lock()
# BLAS's number of threads as each running `one_thread` found it; the first is the user's.
_earlier_threads: list[int] = []


def product(kernel: Array, count: int) -> tuple[Array, Array, Callable[[], object]]:
    """Two float32 arrays of `count` columns or more, and a call that multiplies.

    It sets the second to `kernel` times the first.
    """
    kernel, (outputs, depth) = np.ascontiguousarray(kernel, np.float32), kernel.shape
    # A large kernel would leave room for only a few columns, which BLAS multiplies slowly.
    is_large = kernel.size * _LEAST_COLUMNS > _SMALL_PRODUCT and outputs % _KERNEL_ROWS == 0
    rows = _KERNEL_ROWS if is_large else outputs
    batch = max(_SMALL_PRODUCT // (rows * depth) // 8 * 8, 4)
    blas = _hidden_blas()
    count = count if blas else -(-count // batch) * batch
    factors, sums = (np.zeros((size, count), np.float32) for size in (depth, outputs))
    if blas is None:
        parts = factors.reshape(1, depth, -1, batch).transpose(2, 0, 1, 3)
        out = sums.reshape(outputs // rows, rows, -1, batch).transpose(2, 0, 1, 3)
        return factors, sums, partial(np.matmul, kernel.reshape(-1, rows, depth), parts, out=out)
    # These pointers keep their arrays alive.
    a, b, c = (x.ctypes.data_as(ctypes.c_void_p) for x in (kernel, factors, sums))
    one, zero = ctypes.c_float(1), ctypes.c_float(0)
    layout = _ROW_MAJOR, _NOT_TRANSPOSED, _NOT_TRANSPOSED, outputs, count, depth
    call = partial(blas.cblas_sgemm, *layout, one, a, depth, b, count, zero, c, count)
    return factors, sums, call


@contextmanager
def one_thread() -> Iterator[None]:
    """Around the calls from `product`. The last thread to leave puts the setting back."""
    blas: Any = _hidden_blas()
    if not hasattr(blas, "openblas_set_num_threads"):
        yield
        return
    with _lock:
        _earlier_threads.append(blas.openblas_get_num_threads())
        blas.openblas_set_num_threads(1)
    try:
        yield
    finally:
        with _lock:
            blas.openblas_set_num_threads(_earlier_threads.pop())


@lru_cache(maxsize=1)
def _hidden_blas() -> ctypes.CDLL | None:
    """numpy's own BLAS, if numpy does not reach it.

    QGIS on Linux loads GSL, whose plain loops then take the place of numpy's matrix product.
    """
    if sys.platform != "linux" or not hasattr(ctypes.CDLL(None), "gsl_version"):
        return None
    compiled = getattr(getattr(np.frombuffer, "__self__", None), "__file__", None)
    library = ctypes.CDLL(compiled) if compiled else None
    return library if hasattr(library, "cblas_sgemm") else None
