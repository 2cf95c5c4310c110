"""A rotor from a user's own curve, which is given as a function or as points."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from gearpump_cad.design.model import Design, Rotor
from gearpump_cad.errors import DesignError
from gearpump_cad.geometry.curve import Array
from gearpump_cad.profiles.closed_rotor import family_of
from gearpump_cad.profiles.own_curve import addendum_points
from gearpump_cad.profiles.rotor import rotor_geometry

_STEPS = 256  # at which a function is sampled
_DECIMALS = 9
_SAME_SIZE = 0.002  # of the addendum


def rotor_from_rack(rack: Callable[[float], float] | Iterable[Any], **rotor_keys: Any) -> Rotor:
    """Return the rotor whose tips a rack cuts. Its roots are the conjugate of its tips.

    :param rack: The rack's height as a share of the addendum, from `s = 0` at the tip to `s = 1`
        on the pitch line. Give a function of `s`, pairs of `s` and the height, or heights at equal
        steps. The height runs from 1 to 0, and is level at the tip.
    :param rotor_keys: The keys of `[rotor]`, such as `teeth`, `tip_diameter` and `center_distance`.
    :return: A `Rotor` that holds the rack as its `points`.
    :raises CurveError: If the curve cannot run with itself. Without all three of those keys, that
        is found only when the rotor is used.

    >>> import gearpump_cad as gp
    >>> rotor = gp.rotor_from_rack(lambda s: 1 - s**2, teeth=5, tip_diameter=38, center_distance=33)
    >>> rotor.profile, rotor.points[0], rotor.points[-1]
    ('rack', (0.0, 1.0), (1.0, 0.0))
    """
    values = _sampled(rack, "rack")
    if values.ndim == 1:
        values = np.column_stack([np.linspace(0, 1, len(values)), values])
    return _checked(_rotor("rack", values, rotor_keys))


def rotor_from_addendum(
    curve: Callable[[float], Sequence[float]] | Iterable[Any], **rotor_keys: Any
) -> Rotor:
    """Return the rotor that has this addendum. Its roots are the conjugate of that.

    :param curve: Half of a tooth's tip in mm, with the axis at the origin. It runs from the pitch
        circle to the tip on +Y, where it is level. Give points (x, y), or a function that gives one
        for each `t` from 0 to 1.
    :param rotor_keys: The keys of `[rotor]`. The curve gives `teeth`, `tip_diameter` and
        `center_distance`, so any of those that you state must agree with it.
    :return: A `Rotor` that holds the curve as its `points`.
    :raises CurveError: If the curve cannot run with itself.

    For example, `rotor_from_addendum(numpy.loadtxt("tip.txt"), width=12, flank_clearance=0.06)`.
    """
    rotor = _rotor("addendum", _sampled(curve, "curve"), rotor_keys)
    assert rotor.points
    start, tip = addendum_points(rotor.points)[[0, -1]]
    slack = _SAME_SIZE * (abs(tip) - abs(start))
    quarter_pitch = np.angle(start / 1j)
    teeth = round(np.pi / 2 / quarter_pitch)
    if teeth < 2 or abs(start) * abs(quarter_pitch - np.pi / 2 / teeth) > slack:
        raise DesignError(
            f"curve: it covers {np.degrees(quarter_pitch):.3f}° about the axis, which suits no "
            "number of teeth. Let it cover 90° divided by that number."
        )
    sizes = {"teeth": teeth, "center_distance": 2 * abs(start), "tip_diameter": 2 * abs(tip)}
    for key, size in sizes.items():
        if not (stated := getattr(rotor, key)):
            rotor = rotor.replace(**{key: round(float(size), 6)})
        elif abs(stated - size) > (0 if key == "teeth" else 2 * slack):
            raise DesignError(
                f"rotor.{key}: the curve has {size:g}, and not {stated:g}. Leave the key out. "
                f"To stretch the curve, call replace({key}=...) on the rotor."
            )
    return _checked(rotor)


def _sampled(curve: Any, name: str) -> Array:
    if callable(curve):
        curve = [_value_of(curve, name, step / _STEPS) for step in range(_STEPS + 1)]
    try:
        values = np.array(list(curve))
        if np.iscomplexobj(values) or not np.isfinite(values := values.astype(float)).all():
            raise ValueError
    except (TypeError, ValueError):
        raise DesignError(
            f"{name}: should be a function, or a list of points. Give real, finite numbers."
        ) from None
    return values


def _value_of(function: Callable[[float], Any], name: str, place: float) -> Any:
    try:
        value = np.asarray(function(place))
        if np.iscomplexobj(value) or not np.isfinite(value).all():
            raise ValueError(f"it gives {value}")
    except (ArithmeticError, TypeError, ValueError) as error:
        raise DesignError(
            f"{name}: it fails at {place:g} ({error}). It must give real numbers from 0 to 1."
        ) from error
    return value


def _rotor(profile: str, points: Array, keys: dict[str, Any]) -> Rotor:
    for key in sorted({"profile", "points"} & keys.keys()):
        raise DesignError(f"rotor.{key}: the curve gives this. Leave it out.")
    return Rotor(profile=profile, points=points.round(_DECIMALS) + 0, **keys)


def _checked(rotor: Rotor) -> Rotor:
    family_of(rotor)
    if rotor.teeth and rotor.tip_diameter and rotor.center_distance:
        rotor_geometry(Design(rotor=rotor))
    return rotor
