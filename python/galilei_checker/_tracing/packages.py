"""Which code is the solver's, which is a library's, and which cannot be seen into."""

import os
import sys
import sysconfig
from types import BuiltinMethodType, FrameType, FunctionType, MethodType
from typing import Any

import numpy as np

# A fault is looked for in the line that calls these.
LIBRARIES = {
    *("numpy", "scipy", "jax", "jaxlib", "ml_dtypes", "tree_math", "torch", "tensorflow", "cupy"),
    *("numba", "llvmlite", "sympy", "mpmath", "pandas", "xarray", "matplotlib", "galilei_checker"),
}
NUMERICAL = {"math", "cmath", "numpy", "scipy", "jax", "jaxlib", "torch", "tensorflow"}
# These run the solver's own compiled code.
BRIDGES = {"ctypes", "_ctypes", "cffi", "_cffi_backend", "subprocess"}

STANDARD_LIBRARY = sysconfig.get_path("stdlib") + os.sep


def is_traced(frame: FrameType) -> bool:
    file, module = frame.f_code.co_filename, str(frame.f_globals.get("__name__"))
    is_standard = file.startswith((STANDARD_LIBRARY, "<frozen")) and "-packages" not in file
    return not is_standard and module.partition(".")[0] not in LIBRARIES


def is_numerical(callee: Any) -> bool:
    """Whether it is a library's function or method that may compute something."""
    if isinstance(callee, type):
        return False
    owners = (callee, type(callee), type(getattr(callee, "__self__", None)))
    packages = {str(getattr(owner, "__module__", None)).partition(".")[0] for owner in owners}
    is_built_in = any(callee is function for function in (min, max, sum, pow, round))
    # A solver's own sort of array inherits the methods that are not written in Python.
    is_inherited = isinstance(callee, BuiltinMethodType) and isinstance(callee.__self__, np.ndarray)
    return is_built_in or is_inherited or bool(packages & NUMERICAL)


def is_compiled(callee: Any) -> bool:
    """Whether calling this runs code that is neither Python nor a library's."""
    module = getattr(callee, "__module__", None)
    packages = {str(name).partition(".")[0] for name in (type(callee).__module__, module)}
    # Numba's own functions and classes, such as `jit` and `prange`, run none of the solver's code.
    is_made_by_numba = type(callee).__module__.partition(".")[0] == "numba"
    if packages & BRIDGES or is_made_by_numba or type(callee).__name__ in ("fortran", "_FuncPtr"):
        return True
    is_python = isinstance(getattr(type(callee), "__call__", None), FunctionType)  # noqa: B004
    if is_python or isinstance(callee, FunctionType | MethodType | type) or packages & LIBRARIES:
        return False
    module = module or _owner(callee).__module__
    return str(module).partition(".")[0] not in LIBRARIES | sys.stdlib_module_names


def _owner(method: Any) -> type:
    """The type that defines a compiled method. The solver's own class may only inherit it."""
    kinds = type(getattr(method, "__self__", method)).__mro__
    name = getattr(method, "__name__", "")
    owners = (getattr(vars(kind).get(name), "__objclass__", None) for kind in kinds)
    return next(filter(None, owners), kinds[0])
