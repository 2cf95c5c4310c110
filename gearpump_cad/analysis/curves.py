"""A pump's kinematic curves, as columns of numbers."""

from dataclasses import dataclass

import numpy as np

from gearpump_cad.geometry.curve import Array
from gearpump_cad.pump.parts import Parts

Columns = dict[str, Array]
_STEPS = 720  # over one pitch; every number of slices divides it


@dataclass(frozen=True, eq=False)
class MeshCurves:
    """Three tables, each with a column under each name. The turn is the driver's in all of them.

    `flow` and `contact` are empty if the rotors are not conjugate. For a helix or a stack, the flow
    is that of the whole rotor, and the other two are those of one section.
    """

    flow: Columns  # one pitch in equal steps, without its end
    contact: Columns  # of one pair of teeth, from the pitch point
    gap: Columns  # the least between the rotors, with the play shared evenly


def mesh_curves(pump: Parts) -> MeshCurves:
    gap = {
        "turn_deg": np.degrees(pump.gap.turns + tip_turn(pump)),
        "gap_mm": np.array(pump.gap.gaps),
    }
    if not ((flow := pump.flow) and (mesh := pump.rotor.mesh)):
        return MeshCurves({}, {}, gap)
    turns = np.linspace(flow.turn[0], flow.turn[-1], _STEPS, endpoint=False)
    delivery, acceleration = (
        flow.width * np.interp(turns, flow.turn, values)
        for values in (flow.delivery, flow.acceleration)
    )
    known = mesh.contact.turn
    along = np.linspace(known[0], known[-1], _STEPS + 1)
    path = np.interp(along, known, mesh.path)
    return MeshCurves(
        flow={
            "turn_deg": np.degrees(turns),
            "flow_mm3_per_rad": delivery,
            "acceleration_mm3_per_rad2": acceleration,
        },
        contact={
            "turn_deg": np.degrees(along),
            "x_mm": pump.hand * path.real,
            "y_mm": path.imag,
            "sliding_mm_per_rad": sliding(np.interp(along, known, mesh.contact.reach)),
        },
        gap=gap,
    )


def tip_turn(pump: Parts) -> float:
    """Return the mesh's turn at which a tooth of the driver stands on the line of centres.

    Teeth that hand over count their turn from the pitch point, which is half a tooth further on.
    """
    if pump.rotor.has_open_mesh:
        return (pump.rotor.outline.pitch_angle - pump.angular_play) / 4
    return 0.0


def sliding(distance: Array) -> Array:
    """Return how far the flanks of two equal rotors slide on each other, in mm for each radian.

        v / ω = 2 |s|

    Here s is the distance from the pitch point to the contact in mm, and ω is each rotor's speed.
    The pitch point is the instantaneous centre of the relative motion, whose speed is 2 ω. So this
    holds for any conjugate external pair.

    >>> sliding(np.array([-3.0, 0.0, 5.0])).tolist()
    [6.0, 0.0, 10.0]
    """
    return 2 * np.abs(distance)
