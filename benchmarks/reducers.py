"""Sizes seeded duties for each kind of stage.

Each must give stages that pass, or a reason. See docs/validation.md.
"""

import argparse
import random
import sys
import tempfile
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import gearpump_cad as gp
from gearpump_cad.design.options import Prices
from gearpump_cad.gearbox.drive import Drive
from gearpump_cad.gearbox.sizing import size_reducer
from gearpump_cad.standards.materials import MATERIALS

MOST_RATIO = {"spur": 45, "planetary": 110, "bevel": 8}
BUILT_EVERY = 25  # seeds; those are also written and read back


def duty(kind: str, seed: int) -> dict[str, Any]:
    pick = random.Random(f"{kind} {seed}")
    material, speed = (
        pick.choice([*MATERIALS, "steel", "steel"]),
        pick.choice([300, 600, 960, 1450, 1450, 2900, 6000]),
    )
    power = 10 ** pick.uniform(-3, -0.7 if MATERIALS[material].is_plastic else 1.3)
    keys = {"kind": kind, "material": material, "power_kw": power, "input_rpm": speed}
    keys |= {
        "output_rpm": speed / MOST_RATIO[kind] ** pick.random(),
        "pressure_angle": pick.choice([20, 20, 20, 25, 14.5]),
    }
    if kind == "bevel":
        keys["spiral_angle"] = pick.choice([0, 0, 20, 30, 35])
    if pick.random() < 0.25:
        keys["output_bore"] = pick.choice([8, 12, 20, 30])
    return keys


def outcome(kind: str, seed: int) -> str:
    keys = duty(kind, seed)
    found = size_reducer(Drive(**keys), Prices(), materials=())
    if not found.stages:
        field, _, words = found.reason.partition(": ")
        return (
            f"refused for {field}"
            if field in keys and words.count(". ")
            else f"FAULT at seed {seed}: {found.reason}"
        )
    if seed % BUILT_EVERY == 0:
        with tempfile.TemporaryDirectory() as folder:
            found = replace(found, checks=gp.reducer(**keys, folder=Path(folder)).checks)
    gaps = [2 * stage.least_gap() / stage.figures().backlash_mm for stage in found.sized]
    if not found.ok or min(gaps) < 0.85 or abs(found.output_rpm / keys["output_rpm"] - 1) > 0.0201:
        return (
            f"FAULT at seed {seed}: {gaps}, "
            f"{[check for check in found.checks if check.status == 'fail']}"
        )
    return (
        "passes"
        if all(check.status == "pass" for check in found.checks)
        else "passes with a warning"
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=200)
    jobs = list(product(MOST_RATIO, range(parser.parse_args().count)))
    with ProcessPoolExecutor() as pool:
        outcomes = list(pool.map(outcome, *zip(*jobs, strict=True), chunksize=5))
    for kind in MOST_RATIO:
        print(
            kind,
            dict(Counter(one for one, job in zip(outcomes, jobs, strict=True) if job[0] == kind)),
        )
    return int(any(one.startswith("FAULT") for one in outcomes))


if __name__ == "__main__":
    sys.exit(main())
