"""Records what a Python solver computes, and which of its lines it runs. The native module finds
the suspects in two such records, as it does for compiled code.
"""

from .forking import in_a_traced_child
from .lines import Lines
from .running import Recorded, record

__all__ = ["Lines", "Recorded", "in_a_traced_child", "record"]
