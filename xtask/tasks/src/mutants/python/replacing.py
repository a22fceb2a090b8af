"""Gives a module another source in this process alone, so that no installed file is changed."""

import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_loader
from pathlib import Path
from types import CodeType, ModuleType


class Replacement(SourceFileLoader):
    def __init__(self, name: str, path: str) -> None:
        super().__init__(name, path)
        self.code = compile(Path(path).read_bytes(), path, "exec")

    def get_code(self, fullname: str) -> CodeType:
        return self.code

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        return spec_from_loader(name, self) if name == self.name else None


def replace_module(file: str, replacement: str) -> None:
    """`file` is the module's path within site-packages. Call this before it is imported."""
    sys.meta_path.insert(0, Replacement(file.removesuffix(".py").replace("/", "."), replacement))
