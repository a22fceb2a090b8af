"""Scores the locator on the solvers in faulty/. Run with `-s` to see the table.

Each has one line marked `# fault:`, with the sound line or with `wrong → right`. The same line for
the other side or axis is marked `# twin`.
"""

import runpy
from pathlib import Path

import galilei_checker as galilei
import pytest

SOLVERS = sorted(Path(__file__).with_name("faulty").glob("*.py"))


def finding_of(path, **settings):
    module = runpy.run_path(str(path))
    outcome = galilei.check(module["solve"], **module["CHECK"], **settings)
    return outcome.findings[module["CHECK"]["only"]]


def mended(line):
    code, marked, cure = line.partition("  # fault: ")
    if not marked:
        return line
    if " → " in cure:
        return code.replace(*cure.split(" → "))
    return code[: len(code) - len(code.lstrip())] + cure


@pytest.mark.parametrize("path", SOLVERS, ids=lambda path: path.stem)
def test_the_marked_line_is_the_only_fault(path, tmp_path):
    lines = path.read_text(encoding="utf-8").splitlines()
    assert sum("# fault: " in line for line in lines) == 1
    (tmp_path / path.name).write_text("\n".join(map(mended, lines)), encoding="utf-8")
    finding = finding_of(tmp_path / path.name)
    assert finding.holds, str(finding)


def test_the_faulty_line_or_its_twin_comes_first():
    ranks = []
    for path in SOLVERS:
        finding = finding_of(path, locate=True)
        assert finding.violated, path
        lines = enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        right = {(str(path), n) for n, line in lines if "# fault: " in line or "# twin" in line}
        hits = (rank for rank, line in enumerate(finding.source, 1) if line in right)
        ranks.append(next(hits, 99))
        print(f"{path.stem:32}{ranks[-1]:3}", [line for _, line in finding.source])
    first, among_three = ranks.count(1), sum(rank <= 3 for rank in ranks)
    print(f"of {len(ranks)}: {first} first, {among_three} among the first three")
    assert len(ranks) >= 25 and first >= 0.8 * len(ranks) and among_three >= 0.9 * len(ranks)
