"""The two decorators that compile Python to machine code, and the records that kernels work on."""

from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numba
import numpy as np
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic

from game import kernel_cache

_F = TypeVar("_F", bound=Callable[..., Any])

Array: TypeAlias = Any
"""A numpy array, as a kernel takes it."""
Record: TypeAlias = Any
"""One item of a structured array. Kernels pass these by address, and read their fields by name."""


class _Locator:
    """Tells numba to use our cache folder, and to judge freshness by our key rather than by one file."""

    def __init__(self, function: Callable[..., Any], file: str) -> None:
        self._py_file = file
        self._lineno = function.__code__.co_firstlineno

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> "_Locator":
        return cls(function, file)

    def ensure_cache_path(self) -> None:
        kernel_cache.folder_for(self._py_file).mkdir(parents=True, exist_ok=True)

    def get_cache_path(self) -> str:
        return str(kernel_cache.folder_for(self._py_file))

    def get_source_stamp(self) -> str:
        return kernel_cache.folder_for(self._py_file).name

    def get_disambiguator(self) -> str:
        return str(self._lineno)


def kernel(function: _F) -> _F:
    """Compile a function that Python calls. It releases the GIL and is cached on disk.

    It must live in a file with "kernel" in its name: that is how `kernel_cache.is_warm` finds it.
    """
    before = numba.config.CACHE_LOCATOR_CLASSES
    numba.config.CACHE_LOCATOR_CLASSES = f"{__name__}._Locator"
    try:
        return cast(_F, numba.njit(cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True)(function))
    finally:
        numba.config.CACHE_LOCATOR_CLASSES = before


def inner(function: _F) -> _F:
    """Compile a function that only kernels call. It becomes part of each, and is cached with them."""
    return cast(_F, numba.njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True)(function))


def new_record(dtype: np.dtype[Any]) -> Array:
    """A zeroed array of one record; a kernel takes the array and reads item 0."""
    return np.zeros(1, dtype)


def _popcount(_context: Any, mask: Any) -> Any:
    return mask(mask), lambda _target, builder, _signature, arguments: builder.ctpop(arguments[0])


popcount: Callable[[int], int] = intrinsic(_popcount)
"""Inside a kernel: how many bits of a mask are set."""
lowest_bit: Callable[[int], int] = trailing_zeros
"""Inside a kernel: the place of the lowest set bit."""
