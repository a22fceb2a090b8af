"""What each statement of a file reads, writes and calls."""

import ast
import linecache
import textwrap
from dataclasses import dataclass, field
from types import CodeType

# Longer statements are shown cut.
MOST_SHOWN_LINES = 4
MOST_SHOWN_COLUMNS = 160

# Evaluating these again has no effect, and costs little.
PLAIN = (
    *(ast.Name, ast.Attribute, ast.Subscript, ast.Constant, ast.Slice, ast.Tuple, ast.List),
    *(ast.BinOp, ast.UnaryOp, ast.Compare, ast.operator, ast.unaryop, ast.cmpop, ast.expr_context),
)


@dataclass
class Reference:
    """A name, an attribute or a part of an array."""

    text: str
    value: CodeType
    # For a part, the array that it is a part of.
    whole: CodeType | None = None
    # Whether a method is called on it, so that only its being an array makes it an input.
    is_receiver: bool = False


@dataclass(eq=False)
class Statement:
    """A simple statement, the heading of a compound one, or the body of a lambda."""

    file: str
    line: int
    function: str
    text: str
    reads: list[Reference] = field(default_factory=list)
    writes: list[Reference] = field(default_factory=list)
    callees: list[Reference] = field(default_factory=list)
    is_loop: bool = False
    returns: bool = False
    changes_in_place: bool = False
    computes_arguments: bool = False
    # `np.empty` hands out what earlier runs left in memory.
    leaves_garbage: bool = False
    # The tracer fills this in.
    compiled_callee: str | None = None

    @property
    def stores_a_part(self) -> bool:
        return any(reference.whole for reference in self.writes)


class Source:
    """The statements of one file, by each of their lines."""

    def __init__(self, file: str) -> None:
        linecache.checkcache(file)
        self.file, self.lines = file, linecache.getlines(file)
        self.statements: dict[int, Statement] = {}
        self.lambdas: dict[int, Statement] = {}
        try:
            self._visit(ast.parse("".join(self.lines)), "<module>")
        except SyntaxError:
            pass

    def _visit(self, node: ast.AST, function: str) -> None:
        if isinstance(node, ast.Lambda):
            statement = self._at(self.lambdas, node.lineno, node.end_lineno, function)
            statement.returns = True
            _take_in(statement, node.body)
        elif isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            function = node.name
        elif isinstance(node, ast.stmt):
            self._add(node, function)
        for child in ast.iter_child_nodes(node):
            self._visit(child, function)

    def _add(self, node: ast.stmt, function: str) -> None:
        parts = [child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]
        if not parts:
            return
        is_compound = hasattr(node, "body")
        last = max(part.end_lineno or 0 for part in parts) if is_compound else node.end_lineno
        statement = self._at(self.statements, node.lineno, last, function)
        statement.is_loop |= isinstance(node, ast.For | ast.While)
        statement.returns |= isinstance(node, ast.Return)
        statement.changes_in_place |= isinstance(node, ast.Expr)
        if isinstance(node, ast.AugAssign):
            statement.reads += _references(node.target)
        # Reading a whole sequence on each round would cost its length squared.
        if isinstance(node, ast.For) and not ast.unparse(node.iter).startswith("range("):
            parts = [node.target]
        for part in parts:
            _take_in(statement, part)

    def _at(
        self, table: dict[int, Statement], first: int, last: int | None, function: str
    ) -> Statement:
        """Statements that share a line count as one."""
        lines = self.lines[first - 1 : last or first]
        shown = textwrap.dedent("".join(lines[:MOST_SHOWN_LINES])).splitlines()
        text = "\n".join(line[:MOST_SHOWN_COLUMNS] for line in shown)
        statement = table.get(first) or Statement(self.file, first, function, text)
        table.update(dict.fromkeys(range(first, first + len(lines)), statement))
        return statement


def _take_in(statement: Statement, node: ast.AST) -> None:
    if isinstance(node, ast.Lambda):
        return
    if isinstance(node, ast.Call):
        _take_in_call(statement, node)
        return
    if isinstance(node, ast.Name | ast.Attribute | ast.Subscript) and (found := _references(node)):
        (statement.writes if isinstance(node.ctx, ast.Store) else statement.reads).extend(found)
        if isinstance(node, ast.Subscript):
            _take_in(statement, node.slice)
        return
    # In `a.view()[:] = b`, only a change of its inputs shows what is written.
    if isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store):
        statement.changes_in_place = True
    for child in ast.iter_child_nodes(node):
        _take_in(statement, child)


def _take_in_call(statement: Statement, call: ast.Call) -> None:
    statement.callees += _references(call.func)
    name = getattr(call.func, "attr", getattr(call.func, "id", ""))
    statement.leaves_garbage |= name in ("empty", "empty_like")
    statement.changes_in_place |= any(keyword.arg == "out" for keyword in call.keywords)
    if isinstance(call.func, ast.Attribute) and (receivers := _references(call.func.value)):
        receivers[0].is_receiver = True
        statement.reads += receivers
    elif not isinstance(call.func, ast.Name):
        _take_in(statement, call.func)
    for argument in [*call.args, *(keyword.value for keyword in call.keywords)]:
        statement.computes_arguments |= isinstance(argument, ast.BinOp | ast.Call | ast.IfExp)
        _take_in(statement, argument)


def _references(node: ast.expr) -> list[Reference]:
    """The node as a reference, or the array in it if its index cannot be evaluated again."""
    if not isinstance(node, ast.Name | ast.Attribute | ast.Subscript):
        return []
    whole: ast.expr = node
    while isinstance(whole, ast.Subscript):
        whole = whole.value
    if not _is_plain(whole) or not isinstance(whole, ast.Name | ast.Attribute):
        return []
    text = ast.unparse(node if _is_plain(node) else whole)
    of_whole = None if whole is node else compile(ast.unparse(whole), "<whole>", "eval")
    return [Reference(text, compile(text, "<value>", "eval"), of_whole)]


def _is_plain(node: ast.expr) -> bool:
    return all(isinstance(part, PLAIN) for part in ast.walk(node))
