"""What a check is, and what it finds."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from enum import Flag, auto
from math import ceil
from typing import Any, Literal, NamedTuple

from gearpump_cad.standards.notation import Mpa

Status = Literal["pass", "warn", "fail"]


@dataclass(frozen=True)
class Check:
    """What one check found. `value` is the figure that was judged, in `unit`.

    A warning or a failure says what to change. If the result is worse on the driven side than on
    the driver's, then `side` is "driven". If it is worse at an end of the temperature range, then
    `temperature_c` is that end. If it is worse at a further duty, then `duty` is its name.
    """

    name: str
    status: Status
    message: str
    value: float | None = None
    unit: str = ""
    side: str | None = None
    temperature_c: float | None = None
    duty: str | None = None

    @property
    def ok(self) -> bool:
        """A warning is no failure."""
        return self.status != "fail"

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    @property
    def rule(self) -> "Rule":
        return rule_named(self.name)


class Remedy(NamedTuple):
    """Advice with a figure in it, and the same as keys to set in each table of the design."""

    words: str
    changes: dict[str, dict[str, Any]]


@dataclass(frozen=True)
class Objection(Check):
    """A check whose remedies, best first, have yet to be tried. Its message stops short of them."""

    remedies: tuple[Remedy, ...] = ()

    def ending_with(self, advice: str) -> Check:
        message = f"{self.message} {advice}"
        return Check(
            self.name,
            self.status,
            message,
            self.value,
            self.unit,
            self.side,
            self.temperature_c,
            self.duty,
        )


class Mend(Flag):
    """The changes to a design that can mend a check.

    A search asks for these, and never for a check's name.
    """

    NOTHING = 0
    DUTY = auto()  # another speed, pressure, temperature or fluid
    TEETH = auto()
    TIP_CLEARANCE = auto()
    FLANK_CLEARANCE = auto()
    END_CLEARANCE = auto()
    SHAFT_SIZE = auto()
    FIXING = auto()
    BEARINGS = auto()
    PORTS = auto()
    BODY = auto()
    ROTOR_MATERIAL = auto()
    SOFTER_TEETH = auto()  # of plastic, which spreads the contact
    SHAFT_MATERIAL = auto()
    HOUSING_MATERIAL = auto()
    TOOLS = auto()


_RULES: dict[str, "Rule"] = {}


@dataclass(frozen=True)
class Rule:
    """The declaration of a check. Each stands once, beside the code that judges it."""

    name: str
    words: str  # they complete the sentence "The pump is limited by ..."
    mended_by: Mend
    concerns: Literal["running", "milling"] | None = None  # what one of its warnings makes worse
    # a design that is only warned of it is no better than one that fails
    warns_of_failure: bool = False
    is_worst_when_slow: bool = False  # as a bearing is, just before its film forms

    def __post_init__(self) -> None:
        _RULES[self.name] = self

    def judge(
        self,
        value: float | None,
        unit: str,
        finding: str,
        *,
        fail: bool = False,
        fail_advice: str = "",
        warn: bool = False,
        warn_advice: str = "",
        remedies: Sequence[Remedy] = (),
    ) -> Check:
        """Return a result whose message is the `finding`, followed by the advice for the condition
        that holds.
        """
        value = None if value is None else float(value)
        if not (fail or warn):
            return Check(self.name, "pass", finding, value, unit)
        status: Status = "fail" if fail else "warn"
        advice = fail_advice if fail else warn_advice
        message = f"{finding} {advice}" if advice else finding
        if remedies:
            return Objection(self.name, status, message, value, unit, remedies=tuple(remedies))
        return Check(self.name, status, message, value, unit)

    def judge_stress(self, what: str, stress: float, limit: float, remedy: str) -> Check:
        finding = (
            f"The {what} is about {Mpa(stress):.0f}, against a limit of {Mpa(limit).bare:.0f}."
        )
        return self.judge(
            stress, "MPa", finding, fail=stress > limit * (1 + 1e-9), fail_advice=remedy
        )


def rule_named(name: str) -> Rule:
    return _RULES[name]


def rounded_up(figure: float, places: int) -> float:
    """Return a least size as advice prints it, so that the printed figure is enough."""
    return ceil(figure * 10**places - 1e-6) / 10**places


def rounded_down(figure: float, places: int) -> float:
    return -rounded_up(-figure, places)


def severity(check: Check) -> int:
    """Return a sort key that puts failures first."""
    return ("fail", "warn", "pass").index(check.status)


def verdict_on(checks: Sequence[Check]) -> str:
    failed, warned = (
        sum(check.status == status for check in checks) for status in ("fail", "warn")
    )
    if failed:
        return f"Do not machine: {counted(failed, 'check')} failed."
    if warned:
        return f"No check failed. Read the {counted(warned, 'warning')}."
    return "All checks passed."


def problems(checks: Sequence[Check]) -> list[str]:
    return [
        f"{check.status} {check.name}: {check.message}"
        for check in checks
        if check.status != "pass"
    ]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
