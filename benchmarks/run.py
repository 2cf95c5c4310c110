"""Prints every speed figure beside its target, from one run. See docs/benchmarks.md."""

import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import screening
from timing import peak_megabytes, processes, seconds

import gearpump_cad as gp
from gearpump_cad.geometry.curve import xy
from gearpump_cad.pump.parts import Parts

DUTY = "--speed-rpm 1500 --pressure-bar 20"
SIZED = "--flow-lpm 10 --speed-rpm 1450 --pressure-bar 30"


class Figure(NamedTuple):
    name: str
    value: float
    least: float | None = None
    most: float | None = None
    detail: str = ""

    def __str__(self) -> str:
        target = f">= {self.least:g}" if self.least else f"<= {self.most:g}" if self.most else ""
        met = (self.least or 0) <= self.value <= (self.most or np.inf)
        verdict = "" if not target else "met" if met else "MISSED"
        return f"{self.name:<48}{self.value:>10.5g}  {target:<10}{verdict:<8}{self.detail}"


def ratio(name: str, first: float, second: float, **target: Any) -> Figure:
    return Figure(
        name, float(f"{first / second:.3g}"), detail=f"{first:.3g} / {second:.3g}", **target
    )


def gear(teeth: int = 10, **keys: float) -> gp.Design:
    return gp.Design(rotor={"profile": "involute", "module": 3, "teeth": teeth} | keys)


def single_gear(kind: str) -> Any:
    from gearpump_cad.gearbox.single_gears import BevelSizes, RingSizes
    from gearpump_cad.gearbox.solids.bevel import bevel_solid
    from gearpump_cad.solids.rotor import solid_of

    if kind == "ring":
        return solid_of(RingSizes(module=2, teeth=60, width=16).geometry())
    if kind == "bevel":
        return bevel_solid(BevelSizes(module=2, teeth=20, mate_teeth=40, width=12).shape())
    return gp.rotor_solid(gear(helix_angle=0 if kind == "spur" else 20))


def time_solid(kind: str) -> tuple[float, float]:
    """The seconds to a solid, and to the end of OCC's check of it."""
    start = time.perf_counter()
    solid, built = single_gear(kind), time.perf_counter()
    assert solid.isValid()
    return built - start, time.perf_counter() - start


def commands(folder: Path) -> Iterator[Figure]:
    study = gp.Rotor(profile="sine", teeth=5, tip_diameter=38.94, center_distance=32.94)
    gp.save(gp.Design(rotor=study), folder / "study.toml")
    # Each with the most that it may take: of the import's time, and of MB.
    targets = {
        "--help": (0.1, None),
        "check lab-involute": (0.4, None),
        "check oil-pump": (0.4, None),
        f"size {SIZED}": (2, None),
        f"size {SIZED} --max-ripple 2": (6, None),
        "build lab-involute -o lab": (1.6, 1000),
        "build oil-pump -o oil": (2.5, 1000),
        "fit oil-pump oil/pump.step": (3, 1000),
        "build lab-involute --only rotors -o rotors": (1.25, None),
        "gcode lab-involute --part rotor -o programs": (None, None),
        "gcode oil-pump -o all": (4, None),
        "reducer --kind spur --power-kw 2 --output-rpm 100 -o spur": (4, None),
        "reducer --kind planetary --power-kw 2 --output-rpm 50 -o planetary": (4, None),
        "reducer --kind bevel --spiral-angle 35 --power-kw 2 --output-rpm 400 -o bevel": (4, None),
        f"simulate lab-involute {DUTY}": (2, 500),
        f"simulate lab-helical {DUTY}": (5, 500),
        f"simulate lab-stacked {DUTY}": (5, 500),
        "optimize study.toml --profile sine cubic bezier": (None, 500),
    }
    lines = {words: [sys.executable, "-m", "gearpump_cad", *words.split()] for words in targets}
    found = processes({"import": [sys.executable, "-c", "import cadquery"], **lines}, folder)
    yield Figure("import cadquery, s", round(loading := found["import"].seconds, 2))
    for words, (most, most_memory) in targets.items():
        yield ratio(
            f"{words.partition(' -o ')[0].removesuffix(DUTY)[:38]} / import",
            found[words].seconds,
            loading,
            most=most,
        )
        yield ratio("  its processor time / import", found[words].processor_seconds, loading)
        if most_memory:
            yield Figure("  its MB", round(found[words].megabytes), most=most_memory)
    yield Figure(
        "Spur rotor's STEP, kB", round((folder / "lab/driver.step").stat().st_size / 1000), most=200
    )
    programs = partial(gp.gcode, "lab-involute", folder / "in_process", parts="rotor")
    yield ratio("Lab rotor's G-code, proved / import", seconds(programs, 5), loading, most=0.7)
    for name, most in (("lab-involute", 0.015), ("lab-helical", 0.03)):
        yield ratio(
            f"analyze {name} / import", seconds(partial(gp.analyze, name), 25), loading, most=most
        )


def in_editor() -> Iterator[Figure]:
    if not (find_spec("cq_editor") and (os.environ.get("DISPLAY") or shutil.which("xvfb-run"))):
        print("CQ-editor or a display is missing, so its figures are left out.")
        return
    screen = [] if os.environ.get("DISPLAY") else ["xvfb-run", "-a"]
    done = subprocess.run(
        [*screen, sys.executable, Path(__file__).with_name("editor.py")],
        capture_output=True,
        text=True,
        check=True,
    )
    found = json.loads(done.stdout.splitlines()[-1])
    for name in ("whole pump", "helical pair"):
        yield ratio(f"Re-render of the {name} / of a box", found[name], found["box"])


def screen() -> Iterator[Figure]:
    assert np.allclose(
        screening.scalar_search(), screening.batch_rms("bezier", screening.BEZIERS, 5), rtol=1e-4
    )
    batch = screening.CANDIDATES / seconds(screening.whole_search, 5)
    yield Figure("Candidates screened a second", round(batch), least=50_000)
    yield ratio(
        "Screening, batch / plain loop",
        batch,
        len(screening.BEZIERS) / seconds(screening.scalar_search, 3),
    )
    yield Figure(
        "Screening, MB allocated", round(peak_megabytes(screening.whole_search), 1), most=500
    )


def against_peer(peer_python: str) -> Iterator[Figure]:
    """The two take turns, so that a busy spell slows them alike."""
    script = Path(__file__).with_name("peer.py")
    with subprocess.Popen(
        [peer_python, script], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as peer:
        for name, least, repeats in (
            ("spur", 15, 15),
            ("20° helical", 20, 15),
            ("ring", None, 5),
            ("bevel", None, 5),
        ):
            theirs, ours = [], []
            for _ in range(repeats):
                print(name, file=peer.stdin, flush=True)
                theirs.append([float(word) for word in peer.stdout.readline().split()])
                ours.append(time_solid(name))
            built, checked = np.transpose([np.median(theirs, axis=0), np.median(ours, axis=0)])
            yield ratio(f"Valid {name} solid, peer / ours", *built, least=least)
            yield ratio("  with OCC's validity check timed too", *checked)


def in_process() -> Iterator[Figure]:
    design = gp.load("lab-involute")
    driver, driven = (part.obj.moved(part.loc) for part in gp.pump_assembly(design, 7).children[:2])
    one_angle = seconds(lambda: driver.distance(driven), 3)
    yield ratio(
        "Gap over a cycle / one OCC distance", seconds(lambda: Parts(design).gap), one_angle, most=1
    )


def scaling(folder: Path) -> Iterator[Figure]:
    def check_and_model(design: gp.Design) -> None:
        gp.analyze(design)
        gp.rotor_solid(design)

    def imported(count: int) -> gp.Design:
        turn = np.linspace(0, 2 * np.pi, count, endpoint=False)
        np.savetxt(
            folder / f"{count}.csv",
            xy((16.4 + 3 * np.cos(5 * turn)) * np.exp(1j * turn)),
            "%.6f",
            ",",
        )
        return gp.Design(
            rotor={"profile": "imported", "file": folder / f"{count}.csv", "center_distance": 32.94}
        )

    pairs = {
        "120 / 12 teeth": (gear(120), gear(12)),
        "20,000 / 2,000 points": (imported(20_000), imported(2000)),
    }
    for name, designs in pairs.items():
        works = [partial(check_and_model, design) for design in designs]
        yield ratio(f"Time, {name}", *(seconds(work, 3) for work in works), most=10)
        yield ratio(f"Memory, {name}", *map(peak_megabytes, works), most=10)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer-python", help="the Python of an environment with py-gearworks")
    peer_python = parser.parse_args().peer_python
    peer = against_peer(peer_python) if peer_python else ()
    with tempfile.TemporaryDirectory() as name:
        # Commands come first: a child's peak memory counts from what this process holds when it
        # starts.
        for figures in (
            commands(Path(name)),
            screen(),
            peer,
            in_editor(),
            in_process(),
            scaling(Path(name)),
        ):
            for figure in figures:
                print(figure, flush=True)
    if not peer_python:
        print("No --peer-python was given, so the comparison with py-gearworks is left out.")


if __name__ == "__main__":
    main()
