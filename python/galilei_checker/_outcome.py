"""What a check found."""

import json
import os
import tempfile
from dataclasses import dataclass, field
from typing import Any, Literal, NoReturn

from . import _native
from ._declarations import Path
from ._problem import Problem, unpacked


class Counterexample:
    """A small case on which a claim fails. Pass either of its problems to your solver."""

    def __init__(self, saved: _native.SavedCase) -> None:
        self._saved = saved

    @classmethod
    def load(cls, path: Path) -> "Counterexample":
        """Reads one that a check has saved."""
        return cls(_native.SavedCase(path))

    @property
    def frame(self) -> str:
        """The change of frame, in words."""
        return self._saved.frame()

    @property
    def at_rest(self) -> Problem:
        """The problem in the original frame, with new arrays each time."""
        return unpacked(self._saved.problems()[0])

    @property
    def transformed(self) -> Problem:
        """The problem in the other frame, with new arrays each time."""
        return unpacked(self._saved.problems()[1])

    def __getstate__(self) -> str:
        return self._saved.json()

    def __setstate__(self, text: str) -> None:
        # Through a file, so that its format and its case are checked as a saved one's are.
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "pickled.json")
            with open(path, "w", encoding="utf-8") as file:
                file.write(text)
            self._saved = _native.SavedCase(path)

    def __repr__(self) -> str:
        return f"<Counterexample: {self.frame}, on {self.at_rest.shape} cells>"


@dataclass(frozen=True)
class Finding:
    """The verdict on one symmetry. It is true if its claim holds, and `str` gives its evidence.

    Attributes:
        verdict: `exact`, `semi-invariant`, `convergent`, `broken` or `inconclusive`.
        holds: Whether the verdict meets the claim.
        violated: Whether a defect above the floor is confirmed.
        defect: The largest difference between the frames, relative to the field's range.
        floor: The noise floor beside it.
        order: The order at which the defect vanishes.
        exact_within: For a rescaling, the factors of each unit between which no defect was seen.
        source: With `locate=True`, the files and lines at which the frames part, the likeliest
            first.
        saved: The file that holds the counterexample.
        details: Its whole entry in report.json.
        fields: For each field, whether it was `compared`. One that is `unchanged`, or lost in
            `noise`, could not show a fault.
        configuration: The value of each option of the matrix, if there is one.
    """

    symmetry: str
    verdict: str
    claim: str
    holds: bool
    violated: bool
    bitwise: bool | None
    defect: float | None
    floor: float | None
    order: float | None
    order_in_time: float | None = field(repr=False)
    exact_within: dict[str, list[float]] | None = field(repr=False)
    reason: str | None = field(repr=False)
    source: list[tuple[str, int]] = field(repr=False)
    saved: str | None = field(repr=False)
    counterexample: Counterexample | None = field(repr=False, compare=False)
    details: dict[str, Any] = field(repr=False)
    message: str = field(repr=False)
    fields: dict[str, Literal["compared", "unchanged", "noise"]] = field(
        repr=False, default_factory=dict
    )
    configuration: dict[str, Any] = field(repr=False, default_factory=dict)

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Advice:
    """What to declare next.

    Attributes:
        text: What was seen, and what was tried and how that came out.
        lines: The keywords to add to the call.
        tried: Whether a check was made with all of them.
        weaker: Whether they claim less, so that a failure stays true outside that claim.
    """

    text: str
    lines: list[str]
    tried: bool
    weaker: bool


class Findings(dict[str, Finding]):
    def __init__(self, left_out: dict[str, str]) -> None:
        super().__init__()
        self._left_out = left_out

    def __missing__(self, symmetry: str) -> NoReturn:
        if symmetry in self._left_out:
            raise KeyError(f"`{symmetry}` was left out: {self._left_out[symmetry]}")
        raise KeyError(_native.unknown(str(symmetry), list(self)))


class Outcome:
    """What a check found. It is true if every claim holds, and a notebook shows its plots.

    Attributes:
        holds: Whether every claim holds.
        findings: The finding for each symmetry that was checked, by its name. Of a matrix, it is
            one whose claim does not hold, or else the first.
        results: Every finding, of every configuration.
        fails_with: For each cause of a failure in a matrix, the fewest values that account for it,
            as in `{"symmetry": "reflection", "options": {"flux": ["roe"]}}`.
        left_out: The reason for each symmetry that would make sense for the problem, but was not
            checked, by its name.
        notes: Hints and caveats that concern the whole check.
        advice: What to declare next, if a declaration could explain what does not hold.
        unreached: After a pass with `locate=True`, the lines that no case ran, as in
            `{"file": "scheme.py", "function": "flux", "lines": [[20, 21], [30]]}`.
    """

    def __init__(self, results: _native.Results) -> None:
        self._results = results
        report = json.loads(results.json())
        self.holds: bool = report["holds"]
        self.seed: int = report["seed"]
        self.solver_calls: int = report["solver_calls"]
        self.notes: list[str] = report["notes"]
        self.advice: Advice | None = Advice(**report["advice"]) if "advice" in report else None
        self.left_out: dict[str, str] = {
            entry["symmetry"]: entry["reason"] for entry in report["left_out"]
        }
        self.fails_with: list[dict[str, Any]] = report.get("fails_with", [])
        self.unreached: list[dict[str, Any]] = report.get("unreached", [])
        self.results: list[Finding] = []
        self.findings: dict[str, Finding] = Findings(self.left_out)
        for entry, (message, saved) in zip(report["results"], results.findings()):
            values = entry | {
                "configuration": entry.get("configuration", {}),
                "source": [(line["file"], line["line"]) for line in entry["source"]],
                "counterexample": saved and Counterexample(saved),
                "details": entry,
                "message": message,
            }
            finding = Finding(**{name: values[name] for name in Finding.__dataclass_fields__})
            self.results.append(finding)
            first = self.findings.setdefault(finding.symmetry, finding)
            if not finding.holds and (first.holds or (saved and not first.counterexample)):
                self.findings[finding.symmetry] = finding

    def write(self, folder: Path) -> None:
        """Writes index.html, report.json, junit.xml, summary.md and the plots into a folder."""
        self._results.write(folder)

    def annotations(self) -> str:
        """Lines that, printed in a GitHub workflow, mark each failure at its source line."""
        return self._results.annotations()

    def __bool__(self) -> bool:
        return self.holds

    def __repr__(self) -> str:
        return self._results.text()

    def _repr_html_(self) -> str:
        return self._results.html()
