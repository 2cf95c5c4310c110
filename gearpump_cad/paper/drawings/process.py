"""What a drawing may ask of the process that makes a part: a machine tool, or a printer."""

from dataclasses import dataclass

from gearpump_cad.standards.notation import Roughness, Size

_FINEST_PRINT = 0.1  # mm


@dataclass(frozen=True)
class Process:
    is_printed: bool

    def finish(self, roughness: float) -> str:
        return "" if self.is_printed else f", {Roughness(roughness)}"

    def fit(self, name: str) -> str:
        """Return the words for a fit.

        A printer holds no ISO fit, so its holes are tried against the part that goes into them.
        """
        return "push fit" if self.is_printed else name

    def within(self, tolerance: float) -> str:
        """Return the tolerance for a size that no check counts."""
        return f"{Size(max(tolerance, _FINEST_PRINT) if self.is_printed else tolerance)}"

    @property
    def drill(self) -> str:
        return "" if self.is_printed else "drill "
