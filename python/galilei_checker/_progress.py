"""Finds the way to the user's terminal, for the heartbeat of a long check."""

import sys
import threading
import traceback
from typing import Any

from . import _native


def log() -> _native.Log:
    """Standard error or, under pytest, what that was before pytest captured it."""
    capture = _capture_of_pytest()
    if capture is None:
        return _native.Log()
    # As `capsys.disabled()` does. The solver's own output is captured as ever.
    with capture.global_and_fixture_disabled():
        return _native.Log()


def _capture_of_pytest() -> Any:
    """Only fixtures and plugins are handed pytest's settings, but they lie on the main stack."""
    pytest, main = sys.modules.get("pytest"), threading.main_thread().ident
    if pytest is None or main not in (stacks := sys._current_frames()):
        return None
    for frame, _ in traceback.walk_stack(stacks[main]):
        if frame.f_globals.get("__name__") == "_pytest.main":
            config = frame.f_locals.get("config")
            if isinstance(config, pytest.Config):
                return config.pluginmanager.get_plugin("capturemanager")
    return None
