"""Runs a solver in a copy of this process, since compiled code can be traced only in a child."""

import os
import select
import warnings
from collections.abc import Callable

from .. import _native

# A copy has only the thread that made it, so a solver that waits for its other threads never ends.
PATIENCE_SECONDS = 120


def in_a_traced_child(solve: Callable[[], object], gate: str) -> None:
    """The tracer waits for the child, and ends it if it is late."""
    has_ended, is_alive = os.pipe()
    with warnings.catch_warnings(action="ignore"):
        is_the_child = os.fork() == 0
    if is_the_child:
        try:
            _native.pass_gate(gate)
            solve()
        finally:
            os._exit(0)
    os.close(is_alive)
    try:
        select.select([has_ended], [], [], PATIENCE_SECONDS)
    finally:
        os.close(has_ended)
