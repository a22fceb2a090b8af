"""Compiles a file again, with each operation passed through the recorder."""

import ast
from collections import Counter
from collections.abc import Iterator
from types import CodeType

from .sources import tree_of

# Under this name the recorder is among the built-ins.
RECORDER = "__galilei_recorder__"

OPERATORS: dict[type, str] = {
    ast.Add: "add",
    ast.Sub: "sub",
    ast.Mult: "mul",
    ast.Div: "truediv",
    ast.Pow: "pow",
    ast.FloorDiv: "floordiv",
    ast.Mod: "mod",
    ast.MatMult: "matmul",
    ast.Lt: "lt",
    ast.LtE: "le",
    ast.Gt: "gt",
    ast.GtE: "ge",
    ast.Eq: "eq",
    ast.NotEq: "ne",
}

# A function's name and first line, how many before it have the same, and its free variables.
Identity = tuple[str, int, int, tuple[str, ...]]


def rewritten(file: str) -> list[tuple[CodeType, CodeType]]:
    """The code of each function in a file, with code that does the same and is recorded."""
    tree = tree_of(file)
    plain = dict(_functions(compile(tree, file, "exec", dont_inherit=True)))
    tree = ast.fix_missing_locations(Rewriter().visit(tree))
    recorded = dict(_functions(compile(tree, file, "exec", dont_inherit=True)))
    return [(code, recorded[identity]) for identity, code in plain.items() if identity in recorded]


def _functions(module: CodeType) -> Iterator[tuple[Identity, CodeType]]:
    codes = [module]
    seen: Counter[tuple[str, int]] = Counter()
    for code in codes:
        codes += [inner for inner in code.co_consts if isinstance(inner, CodeType)]
        start = (code.co_qualname, code.co_firstlineno)
        yield (*start, seen[start], code.co_freevars), code
        seen[start] += 1


class Rewriter(ast.NodeTransformer):
    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        if name := OPERATORS.get(type(node.op)):
            return _hook("operate", node, ast.Constant(name), node.left, node.right)
        return node

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        if len(node.ops) == 1 and (name := OPERATORS.get(type(node.ops[0]))):
            return _hook("operate", node, ast.Constant(name), node.left, node.comparators[0])
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        text = ast.Constant(ast.unparse(node.func))
        self.generic_visit(node)
        # The call itself stays here, for the sake of `super()` and `locals()`.
        node.func = _hook("callee", node, text, node.func)
        return node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        self.generic_visit(node)
        target, name = node.target, OPERATORS.get(type(node.op))
        # A private attribute's name is changed by the compiler.
        if not name or (isinstance(target, ast.Attribute) and target.attr.startswith("__")):
            return node
        operator = ast.Constant(f"i{name}")
        statement: ast.stmt
        if isinstance(target, ast.Name):
            old = ast.Name(target.id, ast.Load())
            statement = ast.Assign([target], _hook("operate", node, operator, old, node.value))
        elif isinstance(target, ast.Attribute):
            where = target.value, ast.Constant(target.attr)
            statement = ast.Expr(_hook("update_attribute", node, operator, *where, node.value))
        else:
            key = ast.Subscript(_member("key"), target.slice, ast.Load())
            statement = ast.Expr(_hook("update_item", node, operator, target.value, key, node.value))
        return ast.copy_location(statement, node)

    def visit_Assign(self, node: ast.Assign) -> ast.stmt:
        self.generic_visit(node)
        targets = (part for target in node.targets for part in ast.walk(target))
        stores_a_part = any(isinstance(part, ast.Subscript) for part in targets)
        node.value = _hook("assigned", node, ast.Constant(stores_a_part), node.value)
        return node

    def visit_Return(self, node: ast.Return) -> ast.stmt:
        self.generic_visit(node)
        node.value = node.value and _hook("returned", node, node.value)
        return node

    def visit_Lambda(self, node: ast.Lambda) -> ast.expr:
        self.generic_visit(node)
        node.body = _hook("returned", node, node.body)
        return node

    def visit_MatchValue(self, node: ast.MatchValue) -> ast.pattern:
        """A pattern may look like a sum, and must stay one."""
        return node


def _member(name: str) -> ast.expr:
    return ast.Attribute(ast.Name(RECORDER, ast.Load()), name, ast.Load())


def _hook(name: str, node: ast.expr | ast.stmt, *arguments: ast.expr) -> ast.expr:
    """An operator is on the line where its right operand starts, if a statement has several."""
    line = node.right.lineno if isinstance(node, ast.BinOp) else node.lineno
    columns = (node.col_offset << 16) + (node.end_col_offset or 0)
    spot = ast.Tuple([ast.Constant(line), ast.Constant(columns)], ast.Load())
    return ast.copy_location(ast.Call(_member(name), [spot, *arguments], []), node)
