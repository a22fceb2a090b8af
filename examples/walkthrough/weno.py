"""Third-order WENO for linear advection, with the epsilon that most textbooks give it."""

import json
import sys


def faces(q: list[float]) -> list[float]:
    """The value at the right face of each cell, for a flow to the right."""
    epsilon = 1e-6
    values = []
    for west, centre, east in zip(q[-1:] + q[:-1], q, q[1:] + q[:1]):
        back, ahead = centre - west, east - centre
        odds = 0.5 * ((epsilon + ahead**2) / (epsilon + back**2)) ** 2
        values.append(centre + 0.5 * (odds * back + ahead) / (1 + odds))
    return values


def forward_euler(q: list[float], courant: float) -> list[float]:
    right = faces(q)
    return [c - courant * (r - w) for c, r, w in zip(q, right, right[-1:] + right[:-1])]


for line in sys.stdin:
    request = json.loads(line)
    a, steps, q = request["parameters"]["a"], request["steps"], request["fields"]["q"]
    courant = abs(a) * (request["t1"] - request["t0"]) / steps / (request["length"][0] / len(q))
    downwind = 1 if a > 0 else -1
    q = q[::downwind]
    for _ in range(steps):
        twice = forward_euler(forward_euler(q, courant), courant)
        q = [(old + new) / 2 for old, new in zip(q, twice)]
    print(json.dumps({"id": request["id"], "fields": {"q": q[::downwind]}}), flush=True)
