"""The syntax tree of a solver's file."""

import ast
import linecache


def tree_of(file: str) -> ast.Module:
    """It is empty if the file cannot be read."""
    linecache.checkcache(file)
    try:
        return ast.parse("".join(linecache.getlines(file)))
    except SyntaxError:
        return ast.Module([], [])
