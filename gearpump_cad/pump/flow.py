"""The kinematic flow of two equal rotors, which is their delivery without leakage.

    q = r_a² − r_w² − f²

Here q is the volume for each radian of turn and each mm of width, in mm². The tip radius is r_a,
the working pitch radius is r_w, and f is the distance from the pitch point to the contact that
seals, which the code calls `reach`. It follows from the balance of work, T dθ = p dV, and holds for
any conjugate profile and an incompressible fluid. For involute teeth, see Manring and Kasaragadda,
"The Theoretical Flow Ripple of an External Gear Pump" (2003).
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gearpump_cad.geometry.curve import Array, running_sum
from gearpump_cad.profiles.mesh import Mesh
from gearpump_cad.profiles.rotor import RotorGeometry
from gearpump_cad.pump.sections import sections_of
from gearpump_cad.standards.units import CC

RIPPLE_NOTE = (
    "A ripple with ± is an amplitude. Catalogues give peak to peak, which is about twice that."
)
_STEPS = 4096
_LEAST_SPREAD = 1e-3  # pitches; a section with less twist is taken as spur
# Odd samples are the midpoints of the steps, so a jump at a step's end does not bias a mean over
# them.
_MIDPOINTS = slice(1, None, 2)


@dataclass(frozen=True)
class Flow:
    """Delivery without leakage. `acceleration_rms` is that of dq/dθ, in mm²/rad²."""

    displacement_cc: float
    ripple_percent: float
    ripple_peak_to_peak_percent: float
    acceleration_rms: float

    @property
    def ripple_words(self) -> str:
        return f"±{self.ripple_percent:.2f}% ({self.ripple_peak_to_peak_percent:.2f}% peak to peak)"


@dataclass(frozen=True, eq=False)
class FlowCurve:
    """One period of the flow, at equal steps of the driver's turn with both ends."""

    turn: Array
    delivery: Array
    acceleration: Array
    width: float
    of_sections: Array  # the delivery of each, in rows

    @cached_property
    def displacement(self) -> float:
        """Return the volume of one revolution, V = 2π b q̄, in mm³. The width is b, and q̄ is the
        mean of q.
        """
        return float(2 * np.pi * self.width * self.delivery[_MIDPOINTS].mean())

    @cached_property
    def figures(self) -> Flow:
        mean = self.delivery[_MIDPOINTS].mean()
        return Flow(
            displacement_cc=self.displacement / CC,
            ripple_percent=ripple_percent(self.delivery),
            ripple_peak_to_peak_percent=float(100 * np.ptp(self.delivery) / abs(mean)),
            acceleration_rms=float(np.sqrt(np.mean(self.acceleration[_MIDPOINTS] ** 2))),
        )

    def torque(self, pressure: float) -> float:
        """Return the torque without friction, T = Δp V / 2π, in N·mm for a pressure in MPa."""
        return pressure * self.displacement / (2 * np.pi)

    def harmonics(self, count: int) -> tuple[Array, Array]:
        """Return the orders per revolution, and their amplitudes in percent of the mean flow."""
        spectrum = np.abs(np.fft.rfft(self.delivery[_MIDPOINTS]))
        first_order = round(2 * np.pi / np.ptp(self.turn))
        mean = spectrum[0]
        amplitudes = 2 * spectrum[1 : count + 1]
        return first_order * np.arange(1, count + 1), 100 * amplitudes / mean


def ripple_percent(delivery: Array) -> float:
    """Return the ripple as an amplitude, (q_max − q_min) / (q_max + q_min), in percent.

    Many books give (q_max − q_min) / q̄, which is about twice as much. That is
    `Flow.ripple_peak_to_peak_percent`.

    >>> ripple_percent(np.array([95, 100, 105]))
    5.0
    """
    low = delivery.min()
    high = delivery.max()
    return float(100 * (high - low) / abs(high + low))


def flow_curve(
    rotor: RotorGeometry,
    relief_grooves: bool = True,
    dual_flank: bool = False,
    outlet_edge: float | None = None,
) -> FlowCurve:
    """Return the flow of all sections together, for each mm of their heights.

    For spur involute teeth with relief grooves, f runs evenly from −p_b / 2 to p_b / 2, where p_b
    is the base pitch. That gives the textbook displacement V = 2π b (r_a² − r_w² − p_b² / 12). With
    `dual_flank`, both flanks seal, and the last term is p_b² / 48.

    Take 20 teeth of module 2 at 20°, 10 mm wide. Then p_b = 5.904, and V = 20π (484 − 400 − 2.905)
    mm³:

    >>> from gearpump_cad import Design
    >>> from gearpump_cad.profiles.rotor import rotor_geometry
    >>> keys = {"profile": "involute", "teeth": 20, "module": 2, "width": 10, "center_distance": 40}
    >>> round(flow_curve(rotor_geometry(Design(rotor=keys))).displacement)
    5095
    """
    mesh = rotor.mesh
    sections = sections_of(rotor)
    assert mesh
    period = mesh.pitch_angle / (2 if dual_flank else 1)
    if mesh.closed:
        start = mesh.contact.turn[0]
    elif relief_grooves and outlet_edge:
        # The incoming pair takes over as it passes the groove's edge, while the pair before it
        # still touches.
        passing = float(np.interp(-outlet_edge, -mesh.path.real, mesh.contact.turn))
        start = min(passing, mesh.contact.turn[-1] - period)
    elif relief_grooves or dual_flank:
        start = -period / 2
    else:
        # The incoming pair takes over as soon as it touches across the whole section.
        start = min(mesh.contact.turn[0] + sections[0].spread / 2, -period / 2)
    steps = np.linspace(0, period, 2 * _STEPS + 1)
    width = sum(section.height for section in sections)
    losses = [
        _loss(mesh, start + _ahead(steps, section.phase), section.spread) for section in sections
    ]
    loss, loss_rate = np.average(
        losses, axis=0, weights=[section.height / width for section in sections]
    )
    peak = rotor.outline.tip_radius**2 - mesh.pitch_radius**2
    return FlowCurve(start + steps, peak - loss, -loss_rate, width, peak - np.array(losses)[:, 0])


def _ahead(steps: Array, phase: float) -> Array:
    """Return the same steps of one period, for a section that leads by `phase`."""
    return (steps + phase) % steps[-1] if phase else steps


def _loss(mesh: Mesh, turn: Array, spread: float) -> Array:
    """Return two rows: f², and its rate of change with the turn.

    Both are averaged over the spread.
    """
    if spread <= _LEAST_SPREAD * mesh.pitch_angle:
        contact = mesh.at(turn)
        return np.array([contact.reach**2, 2 * contact.reach * contact.lever])
    behind = turn - spread / 2
    ahead = turn + spread / 2
    loss = _loss_integral(mesh, ahead) - _loss_integral(mesh, behind)
    return np.array([loss, mesh.at(ahead).reach ** 2 - mesh.at(behind).reach ** 2]) / spread


def _loss_integral(mesh: Mesh, turn: Array) -> Array:
    """Return the integral of f² up to `turn`, running on into the neighbouring pairs."""
    known = mesh.contact.turn
    squares = mesh.contact.reach**2
    table = running_sum(np.diff(known) * (squares[1:] + squares[:-1]) / 2)
    folded, pairs = mesh.hand_over(turn)
    last_pitch = table[-1] - np.interp(known[-1] - mesh.pitch_angle, known, table)
    first_pitch = np.interp(known[0] + mesh.pitch_angle, known, table)
    return np.interp(folded, known, table) + pairs * np.where(pairs > 0, last_pitch, first_pitch)
