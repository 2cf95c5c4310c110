"""A design's figures over ranges of its keys."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from itertools import islice, product
from math import prod
from typing import Any

from gearpump_cad.analysis.advice import following
from gearpump_cad.analysis.report import report_on
from gearpump_cad.design.duty import duty_of
from gearpump_cad.design.files import Source, as_design, in_shop_units
from gearpump_cad.design.model import Design, table_class
from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import plain_word, suggest
from gearpump_cad.pump.parts import Parts
from gearpump_cad.pump.running import Running

_MOST_ROWS = 100_000
# Each column, with the key of the report that fills it.
_FIGURES = {
    "displacement_cc": "flow.displacement_cc",
    "ripple_percent": "flow.ripple_percent",
    "ripple_peak_to_peak_percent": "flow.ripple_peak_to_peak_percent",
    "acceleration_rms": "flow.acceleration_rms",
    "flank_gap_mm": "clearance.flank_mm",
    "max_cutter_diameter_mm": "machining.max_cutter_diameter_mm",
    "delivered_lpm": "operation.delivered_lpm",
    "volumetric_efficiency": "operation.volumetric_efficiency",
    "shaft_torque_nm": "operation.shaft_torque_nm",
    "rating_bar": "rating.pressure_bar",
}
_SIMULATED = ("ripple_percent", "delivered_lpm", "peak_pressure_bar")


class SweptRows(list[dict[str, Any]]):
    """A list of flat rows with the same keys, which `pandas.DataFrame` takes as it is."""

    @property
    def ok(self) -> bool:
        """Whether any row passes its checks."""
        return any(row["ok"] for row in self)

    def to_dict(self) -> dict[str, Any]:
        return {"ok": self.ok, "rows": list(self)}


@in_shop_units
def sweep(
    design: Design | Source,
    ranges: Mapping[str, Iterable[Any]],
    *,
    figures: Iterable[str] = (),
    simulated: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> SweptRows:
    """Check a design with every combination of some keys' values.

    :param design: A design, the path of a design file, or a template's name.
    :param ranges: The values of each key, such as `{"rotor.teeth": range(3, 9)}`. Lengths are in
        mm. `None` leaves a key out. The table's name may be left out if only one has that key.
    :param figures: Further keys of the report to add as columns, such as
        `"involute.contact_ratio"`.
    :param simulated: Whether to simulate each design at its duty too.
    :param progress: A function that is called with the rows done and their total.
    :return: A row for each combination, with its values, `ok`, `reason`, `warnings` and the
        figures. `reason` says why a design was refused, or which checks it failed. A figure that a
        design does not have is None.
    :raises DesignError: If a key is unknown, or has no values.

    >>> import gearpump_cad as gp
    >>> [row["ok"] for row in gp.sweep("lab-sine", {"rotor.teeth": [5, 20]})]
    [True, False]
    """
    if not (isinstance(ranges, Mapping) and ranges):
        raise DesignError('ranges: give the values of one key or more, as {"rotor.teeth": [5, 6]}.')
    places = [_place_of(str(key)) for key in ranges]
    if len(set(places)) < len(places):
        raise DesignError("ranges: one key is given twice, in two spellings. Remove one.")
    values = [_values_of(key, given) for key, given in ranges.items()]
    if (total := prod(map(len, values))) > _MOST_ROWS:
        raise DesignError(f"ranges: that is over {_MOST_ROWS:,} designs. Give fewer values.")
    wanted = [figures] if isinstance(figures, str) else figures
    columns = _FIGURES | {key: key for key in wanted}
    rows = SweptRows()
    for combination in product(*values):
        changes: dict[str, dict[str, Any]] = defaultdict(dict)
        for (table, key), value in zip(places, combination, strict=True):
            changes[table][key] = value
        row = _row(as_design(design), changes, columns, simulated)
        rows.append(dict(zip(ranges, combination, strict=True)) | row)
        if progress:
            progress(len(rows), total)
    return rows


def _place_of(name: str) -> tuple[str, str]:
    """Return the table and the key that a name means."""
    places = {
        f"{table}.{key}": (table, key)
        for table in Design.model_fields
        if (kind := table_class(table))
        for key in kind.model_fields
    }
    plain = ".".join(map(plain_word, name.split(".")))
    found = [full for full, (_, key) in places.items() if plain in (full, key)]
    # These two tables share names with the rotor and the housing, which are meant far more often.
    found = [full for full in found if not full.startswith(("timing_", "tolerances."))] or found
    if len(found) > 1:
        raise DesignError(f"{name}: several tables have this key. Write {' or '.join(found)}.")
    if not found:
        choices = places if "." in name else {key for _, key in places.values()}
        raise DesignError(f"{name}: unknown key. {suggest(plain, choices)}")
    return places[found[0]]


def _values_of(key: str, given: Any) -> list[Any]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        given = [given]
    values = islice(given, _MOST_ROWS + 1)
    if not (plain := [value.tolist() if hasattr(value, "tolist") else value for value in values]):
        raise DesignError(f"{key}: has no values. Give one or more.")
    return plain


def _row(
    base: Design, changes: dict[str, dict[str, Any]], columns: dict[str, str], is_simulated: bool
) -> dict[str, Any]:
    row: dict[str, Any] = {"ok": False, "reason": None, "warnings": ""} | dict.fromkeys(columns)
    if is_simulated:
        row |= dict.fromkeys(f"simulated_{key}" for key in _SIMULATED)
    try:
        pump = Parts(following(base, changes))
        report = report_on(pump, try_advice=False)
    except DesignError as error:
        return row | {"reason": str(error)}
    document = report.to_dict()
    row |= {column: _figure(document, key) for column, key in columns.items()}
    checks = report.checks
    if is_simulated:
        # Here rather than at the top, because the solver needs SciPy.
        from gearpump_cad.analysis.simulation import simulated

        try:
            found = simulated(Running.of(pump, duty_of(pump.design, None, None)))
        except DesignError as error:
            return row | {"reason": str(error)}
        row |= {f"simulated_{key}": getattr(found, key) for key in _SIMULATED}
        checks = tuple({check.name: check for check in (*checks, *found.checks)}.values())
    failures = [f"{check.name}: {check.message}" for check in checks if not check.ok]
    return row | {
        "ok": not failures,
        "reason": " ".join(failures) or None,
        "warnings": ", ".join(check.name for check in checks if check.status == "warn"),
    }


def _figure(document: Any, key: str) -> Any:
    for name in key.split("."):
        if document is None:
            return None
        if not isinstance(document, dict) or name not in document:
            choices = document if isinstance(document, dict) else ()
            raise DesignError(f"figures: the report has no '{key}'. {suggest(name, choices)}")
        document = document[name]
    return document
