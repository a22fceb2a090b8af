"""Writes a deck for LAMMPS from a request, and runs it: grains.py REQUEST REPLY"""

import json
import subprocess
import sys
from pathlib import Path

MODELS = {
    "tangential": {
        "linear_history": "tangential linear_history {k_spring} 0 0.5",
        "mindlin": "tangential mindlin {kt} 0 0.5",
        "mindlin_rescale/force": "tangential mindlin_rescale/force {kt} 0 0.5",
    },
    "rolling": {"none": "", "sds": "rolling sds {k_spring} 0 0.5"},
    "twisting": {"none": "", "sds": "twisting sds {k_twist} 0 {mu_twist}", "marshall": "twisting marshall"},
}

request, reply = Path(sys.argv[1]), sys.argv[2]
p = json.loads(request.read_text())
f, parameters, particles = p["fields"], p["parameters"], p["particles"]
contact = " ".join(models[p["configuration"][option]] for option, models in MODELS.items())

# Each is a little wider than the spacing, so that neighbours touch.
grains = "".join(
    f"""
create_atoms 1 single {x} {y} {z} remap yes
set atom {i + 1} diameter {1.1 * particles["volumes"][i] ** (1 / 3)} density {f["rho"][i]}
set atom {i + 1} vx {f["u"][i]} vy {f["v"][i]} vz {f["w"][i]}
set atom {i + 1} omega {f["sx"][i]} {f["sy"][i]} {f["sz"][i]}"""
    for i, (x, y, z) in enumerate(particles["positions"])
)
request.with_name("in.grains").write_text(f"""
atom_style sphere
comm_modify vel yes
region box block {" ".join(f"{low} {low + side}" for low, side in zip(p["origin"], p["length"]))}
create_box 1 box
{grains}
neighbor {0.05 * min(p["length"])} nsq
pair_style granular
pair_coeff * * hertz {parameters["kn"]} 0 {contact.format(**parameters)}
fix move all nve/sphere
timestep {(p["t1"] - p["t0"]) / p["steps"]}
run {p["steps"]}
write_dump all custom "{reply}" id x y z vx vy vz omegax omegay omegaz modify format float %.17g
""")
sys.exit(subprocess.call(["lmp", "-in", "in.grains"], cwd=request.parent))
