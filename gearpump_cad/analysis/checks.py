"""The result of one check."""

from dataclasses import dataclass
from typing import Literal

Status = Literal["pass", "warn", "fail"]

# Gaps are measured between tables of chords, so smaller ones in either direction count as touching.
TOUCHING = 1e-4


@dataclass(frozen=True)
class Check:
    """`value` is the figure that was judged, in `unit`. A warning or failure says what to change."""

    name: str
    status: Status
    message: str
    value: float | None = None
    unit: str = ""


def severity(check: Check) -> int:
    """A sort key that puts failures first."""
    return ("fail", "warn", "pass").index(check.status)


def judge(
    name: str,
    value: float | None,
    unit: str,
    finding: str,
    *,
    fail: str | Literal[False] = False,
    warn: str | Literal[False] = False,
) -> Check:
    """Pass the remedy as `condition and "remedy"`: it is added to the finding when the condition holds."""
    status: Status = "fail" if fail else "warn" if warn else "pass"
    message = f"{finding} {fail or warn or ''}".strip()
    return Check(name, status, message, None if value is None else float(value), unit)
