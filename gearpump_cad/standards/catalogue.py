"""What a metric shop and an inch shop can buy. Every size is in mm."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import ceil, floor

from gearpump_cad.standards import bushes, cutting, drills, fasteners, keys, ports, seals, shafts
from gearpump_cad.standards.bushes import Bush
from gearpump_cad.standards.cutting import Lengths
from gearpump_cad.standards.fasteners import Bolt, bolt_of
from gearpump_cad.standards.keys import Key
from gearpump_cad.standards.notation import is_inch_size
from gearpump_cad.standards.series import at_least, at_most, inches
from gearpump_cad.standards.units import INCH

_SAME = 1e-6  # mm


@dataclass(frozen=True, eq=False, repr=False)
class Catalogue:
    is_inch: bool
    step: float  # to which a size that is free to choose is rounded
    hole_step: float  # the same, for a hole
    saw_step: float

    end_mills: Sequence[float]
    common_end_mills: Sequence[float]  # which are tried first
    tool_lengths: Sequence[float]
    drills: Sequence[float]
    spot_drills: Mapping[float, float]
    reamers: Sequence[float]

    shafts: Sequence[float]
    bars: Sequence[float]
    plates: Sequence[float]

    bolt_sizes: Sequence[float]
    dowels: Sequence[float]
    dowel_lengths: Sequence[float]
    o_ring_sections: Sequence[float]
    port_thread: str
    port_sizes: Mapping[str, Sequence[ports.PortSize]]
    hose_bores: Sequence[float]
    bush_lengths: Sequence[float]  # of a bush that is turned
    longer_bush_lengths: Sequence[float]  # for one that must be longer than usual

    # What sits on a shaft. Ask `for_shaft` first.
    key_steel: Sequence[float]
    key_lengths: Sequence[float]
    lip_seals: Sequence[seals.LipSeal]
    sintered_bores: Sequence[float]
    key_for: Callable[[float], Key]
    wrapped_bush: Callable[[float], Bush | None]
    sintered_bush: Callable[[float], Bush | None]

    def __repr__(self) -> str:
        return "IMPERIAL" if self.is_inch else "METRIC"

    def for_shaft(self, diameter: float) -> "Catalogue":
        """Return the catalogue of keys, bushes and seals. A metric shaft needs metric ones."""
        is_metric = abs(diameter - round(diameter)) < _SAME and not is_inch_size(diameter)
        return METRIC if is_metric else self

    def up(self, size: float) -> float:
        return _rounded(ceil, size - 1e-9, self.step)

    def down(self, size: float) -> float:
        return _rounded(floor, size + 1e-9, self.step)

    def hole_up(self, size: float) -> float:
        return _rounded(ceil, size - 1e-9, self.hole_step)

    def hole_down(self, size: float) -> float:
        return _rounded(floor, size + 1e-9, self.hole_step)

    def sawn(self, length: float) -> float:
        return _rounded(ceil, length, self.saw_step)

    def drill_near(self, size: float) -> float:
        """Return a size for a drilled hole that need not be exact."""
        if not self.is_inch:
            return round(size, 1)
        return at_most(self.drills, size) if size <= self.drills[-1] else self.hole_down(size)

    def drill_of(self, diameter: float) -> float | None:
        """Return the drill of just that diameter, or None if none is sold."""
        return _among(self.drills, diameter)

    def has_reamer(self, diameter: float) -> bool:
        return _among(self.reamers, diameter) is not None

    def end_mill_lengths(self, diameter: float, depth: float) -> Lengths | None:
        return cutting.end_mill_lengths(diameter, depth, self.tool_lengths)

    def bolt(self, size: float) -> Bolt:
        """Return the bolt of that size. An inch shop has a metric one if the size asks for it."""
        unified = (bolt for bolt in fasteners.INCH_BOLTS if abs(bolt.size - size) < 0.015)
        return next(unified, bolt_of(size)) if self.is_inch else bolt_of(size)


def length_for(bolt: Bolt, least: float) -> float:
    """Return the shortest length in which a bolt is sold that is long enough."""
    if bolt.thread:
        return at_least(fasteners.INCH_BOLT_LENGTHS, least, step=INCH)
    return at_least(fasteners.BOLT_LENGTHS, least, step=20)


def _rounded(way: Callable[[float], int], size: float, step: float) -> float:
    return round(way(size / step) * step, 7)


def _among(sizes: Sequence[float], size: float) -> float | None:
    return next((sold for sold in sizes if abs(sold - size) <= _SAME), None)


METRIC = Catalogue(
    is_inch=False,
    step=0.5,
    hole_step=0.5,
    saw_step=1,
    end_mills=cutting.END_MILLS,
    common_end_mills=(1, 1.5, 2, 3, 4, 6, 10),
    tool_lengths=cutting.END_MILL_LENGTHS,
    drills=drills.DRILLS,
    spot_drills=drills.SPOT_DRILLS,
    reamers=drills.REAMERS,
    shafts=shafts.SHAFTS,
    bars=shafts.BARS,
    plates=shafts.PLATES,
    bolt_sizes=fasteners.BOLT_SIZES,
    dowels=fasteners.DOWEL_SIZES,
    dowel_lengths=fasteners.DOWEL_LENGTHS,
    o_ring_sections=seals.O_RING_SECTIONS,
    port_thread="bspp",
    port_sizes=ports.PORT_SIZES,
    hose_bores=ports.HOSE_BORES,
    bush_lengths=(4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 100),
    longer_bush_lengths=range(4, 200, 2),
    key_steel=keys.KEY_STEEL_SIZES,
    key_lengths=keys.KEY_LENGTHS,
    lip_seals=seals.LIP_SEALS,
    sintered_bores=bushes.SINTERED_BORES,
    key_for=keys.key_for,
    wrapped_bush=bushes.wrapped_bush,
    sintered_bush=bushes.sintered_bush,
)
IMPERIAL = Catalogue(
    is_inch=True,
    step=INCH / 50,
    hole_step=INCH / 64,
    saw_step=INCH / 16,
    end_mills=cutting.INCH_END_MILLS,
    common_end_mills=inches("1/32 1/16 3/32 1/8 3/16 1/4 3/8"),
    tool_lengths=cutting.INCH_END_MILL_LENGTHS,
    drills=drills.INCH_DRILLS,
    spot_drills=drills.INCH_SPOT_DRILLS,
    reamers=drills.INCH_REAMERS,
    shafts=shafts.INCH_SHAFTS,
    bars=shafts.INCH_BARS,
    plates=shafts.INCH_PLATES,
    bolt_sizes=tuple(bolt.size for bolt in fasteners.INCH_BOLTS),
    dowels=fasteners.INCH_DOWEL_SIZES,
    dowel_lengths=fasteners.INCH_DOWEL_LENGTHS,
    o_ring_sections=seals.INCH_O_RING_SECTIONS,
    port_thread="npt",
    port_sizes=ports.INCH_PORT_SIZES,
    hose_bores=ports.INCH_HOSE_BORES,
    bush_lengths=inches("3/16 1/4 5/16 3/8 1/2 5/8 3/4 1 1-1/4 1-1/2 2 2-1/2 3 4"),
    longer_bush_lengths=[round(steps * INCH / 16, 7) for steps in range(3, 128)],
    key_steel=keys.INCH_KEY_SIZES,
    key_lengths=keys.INCH_KEY_LENGTHS,
    lip_seals=seals.INCH_LIP_SEALS,
    sintered_bores=bushes.INCH_SINTERED_BORES,
    key_for=keys.inch_key_for,
    wrapped_bush=bushes.inch_wrapped_bush,
    sintered_bush=bushes.inch_sintered_bush,
)
