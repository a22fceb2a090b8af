"""Which code is the solver's, which is a library's, and which cannot be seen into."""

import os
import sys
import sysconfig
from types import FunctionType, MethodType
from typing import Any

# A fault is looked for in the line that calls these.
LIBRARIES = {
    *("numpy", "scipy", "jax", "jaxlib", "ml_dtypes", "tree_math", "torch", "tensorflow", "cupy"),
    *("numba", "llvmlite", "sympy", "mpmath", "pandas", "xarray", "matplotlib", "galilei_checker"),
}
# These run the solver's own compiled code.
BRIDGES = {"numba", "ctypes", "_ctypes", "cffi", "_cffi_backend", "subprocess"}

STANDARD_LIBRARY = sysconfig.get_path("stdlib") + os.sep


def is_traced(file: str, module: str) -> bool:
    is_standard = file.startswith(STANDARD_LIBRARY) and "-packages" not in file
    return not is_standard and module.partition(".")[0] not in LIBRARIES


def is_compiled(callee: Any) -> bool:
    """Whether calling this runs code that is neither Python nor a library's."""
    module = getattr(callee, "__module__", None)
    packages = {str(name).partition(".")[0] for name in (type(callee).__module__, module)}
    if packages & BRIDGES or type(callee).__name__ in ("fortran", "_FuncPtr"):
        return True
    is_python = isinstance(getattr(type(callee), "__call__", None), FunctionType)  # noqa: B004
    if is_python or isinstance(callee, FunctionType | MethodType | type) or packages & LIBRARIES:
        return False
    # A method of a built-in type has no module of its own.
    module = module or type(getattr(callee, "__self__", callee)).__module__
    return str(module).partition(".")[0] not in LIBRARIES | sys.stdlib_module_names
