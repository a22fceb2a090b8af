"""Rusanov's scheme for the equation that galilei.toml declares."""

import json
import sys

import numpy as np

for line in sys.stdin:
    request = json.loads(line)
    rho, u, s = (np.array(request["fields"][name]) for name in ("rho", "u", "s"))
    c, steps = request["parameters"]["c"], request["steps"]
    ratio = (request["t1"] - request["t0"]) / steps / (request["length"][0] / len(u))
    q = np.array([rho, rho * u, rho * s])
    for _ in range(steps):
        u = q[1] / q[0]
        flux = q * u
        flux[1] += c * c * q[0]
        speed = np.maximum(abs(u), np.roll(abs(u), -1)) + c
        face = (flux + np.roll(flux, -1, 1) - speed * (np.roll(q, -1, 1) - q)) / 2
        q -= ratio * (face - np.roll(face, 1, 1))
    fields = {"rho": q[0].tolist(), "u": (q[1] / q[0]).tolist(), "s": (q[2] / q[0]).tolist()}
    print(json.dumps({"id": request["id"], "fields": fields}), flush=True)
