"""A function behind the wire protocol."""

import sys
from contextlib import redirect_stdout

from . import _native
from ._caller import Caller
from ._problem import Solve


def serve(solve: Solve) -> None:
    """Answers the requests of `galilei check` until they end. What the solver prints is its log."""
    caller, replies = Caller(solve), sys.stdout
    with redirect_stdout(sys.stderr):
        for request in sys.stdin.buffer:
            if request.strip():
                reply = _native.answer(caller, request)
                # Anything printed earlier must not run into the reply.
                replies.flush()
                replies.buffer.write(reply)
                replies.flush()
