"""The pockets of a mesh whose teeth hand over, as chambers of a network."""

from itertools import pairwise
from math import ceil

import numpy as np

from gearpump_cad.analysis.hydraulics.chambers.network import (
    INLET,
    OUTLET,
    Chamber,
    Network,
    PressureStep,
    thin_sections,
)
from gearpump_cad.analysis.hydraulics.leakage import loaded_face_gap
from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.relief.mesh_shape import COAST, DRIVE, MeshShape
from gearpump_cad.pump.running import Running


def add_pockets(network: Network, running: Running, shape: MeshShape, index: int) -> None:
    pump = running.parts
    section = pump.sections[index]
    pitch = shape.pitch
    thin = thin_sections(pump, section)
    count = ceil((2 * shape.parted + section.spread) / pitch + 0.5)
    earliest = -(count + 0.5) * pitch / 2
    first = earliest + (section.phase - earliest) % pitch
    # From the outlet's end: the space behind a tooth, then the pocket over that tooth's tip.
    names = [
        OUTLET,
        *(
            f"{side} pocket {index + 1}.{slot + 1}"
            for slot in range(count)
            for side in ("driver", "driven")
        ),
        INLET,
    ]

    def tooth_turns(slot: int) -> Array:
        return first + slot * pitch + network.turns[:, None] + thin.phases - section.phase

    def summed(values: Array) -> Array:
        return thin.thickness * values.sum(axis=1)

    for place, name in enumerate(names[1:-1]):
        side = name.split()[0]
        turns = tooth_turns(place // 2)
        middle = turns.mean(axis=1) - (pitch / 2 if side == "driver" else 0)
        volume = summed(shape.area(side, turns))
        growth = summed(shape.growth(side, turns))
        network.chambers.append(
            Chamber(
                name,
                volume,
                growth,
                OUTLET,
                names[min(place + 3, len(names) - 1)],
                index,
                side,
                middle,
                True,
            )
        )
        _add_grooves(network, pump, shape, network.chambers[-1], turns.mean(axis=1))
    for place, (high, low) in enumerate(pairwise(names)):
        kind = COAST if place % 2 else DRIVE
        turns = tooth_turns((place - 1) // 2)
        cuts = shape.cuts[kind]
        gaps, on_driver, on_driven = (
            np.interp(turns, shape.turns, values)
            for values in (cuts.gaps, cuts.on_driver, cuts.on_driven)
        )
        network.add_opening(
            f"{kind} flank", high, low, summed(gaps), summed(shape.flank_conductance(gaps))
        )
        network.add_opening("faces", high, low, *shape.across_faces(loaded_face_gap(running)))
        for side, places in (
            ("driver", on_driver),
            ("driven", on_driven - 1j * pump.pocket.center_distance),
        ):
            network.pressure_steps.append(
                PressureStep(side, low, high, -summed(places), -summed(np.abs(places) ** 2))
            )
    network.pushed = network.pushed + summed(shape.displaced(DRIVE, tooth_turns(-1)))
    network.drawn = network.drawn + summed(shape.displaced(DRIVE, tooth_turns(count - 1)))


def _add_grooves(
    network: Network, pump: Parts, shape: MeshShape, pocket: Chamber, turns: Array
) -> None:
    for face in pump.openings.faces[pocket.section]:
        for groove in face.windows:
            opening = shape.groove_opening(pocket.side, groove, turns + face.phase)
            network.add_opening(
                "groove", pocket.name, OUTLET if groove.is_outlet else INLET, *opening
            )
