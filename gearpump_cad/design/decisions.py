"""What the user has already decided, as read from a design file that is whole or in part."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from gearpump_cad.design.files import Source, read_tables
from gearpump_cad.design.model import Design, refuse_newer_format, scale_of, table_class
from gearpump_cad.errors import DesignError
from gearpump_cad.standards.notation import Units

BaseSource = Design | Source | Mapping[str, Any]
FIXING_KEYS = (
    "fixing",
    "keyway",
    "key_width",
    "flats",
    "flat_depth",
    "pin_diameter",
    "interference",
)
# The keys of [housing] that do not depend on the rotors' size.
HOUSING_CHOICES = ("rotation", "gasket", "relief_grooves")


@dataclass(frozen=True)
class Decisions:
    """The keys of each table, with their lengths in mm."""

    tables: Mapping[str, Mapping[str, Any]] = field(default_factory=dict)
    name: str | None = None
    is_whole: bool = False  # it is a pump of its own
    dropped: tuple[str, ...] = ()  # what it states, and the job cannot keep

    def of(self, table: str) -> dict[str, Any]:
        return dict(self.tables.get(table, {}))

    def with_default(self, table: str, key: str, value: Any) -> "Decisions":
        """Return them with one more key, unless that is stated already."""
        return replace(self, tables={**self.tables, table: {key: value} | self.of(table)})

    def keeping(self, can_keep: Callable[[str, str], bool]) -> "Decisions":
        """Return only those that `can_keep` allows, by their table and key.

        It is asked about an empty table with an empty key.
        """
        tables = {}
        dropped = []
        for table, keys in self.tables.items():
            kept = {key: value for key, value in keys.items() if can_keep(table, key)}
            if kept or (not keys and can_keep(table, "")):
                tables[table] = kept
                dropped += [f"{table}.{key}" for key in keys if key not in kept]
            else:
                dropped.append(f"[{table}]")
        return replace(self, tables=tables, dropped=(*self.dropped, *dropped))

    def over(self, design: Design) -> Design:
        """Return the design with these decisions in the place of its own."""
        changes: dict[str, Any] = {"name": self.name} if self.name else {}
        for name, keys in self.tables.items():
            table = getattr(design, name)
            changes[name] = table.replace(**keys) if table else dict(keys)
        return design.replace(**changes) if changes else design

    def notes(self, job: str) -> tuple[str, ...]:
        if not self.dropped:
            return ()
        listed = ", ".join(self.dropped)
        return (f"These keys of the base were not kept, because {job}: {listed}.",)


def decisions_in(base: BaseSource | None) -> Decisions:
    if base is None:
        return Decisions()
    if isinstance(base, Design):
        given = base.model_dump(exclude_unset=True)
    elif isinstance(base, Mapping):
        given = dict(base)
    elif isinstance(base, str) or hasattr(base, "__fspath__"):
        given = read_tables(base)
    else:
        raise DesignError(f"base: got a {type(base).__name__}. Give a design, or a file's path.")
    refuse_newer_format(given)
    fields = Design._plain_keys(given)
    scale = scale_of(fields.get("units", "mm"))
    tables = {
        name: _checked(name, keys, scale) for name, keys in fields.items() if table_class(name)
    }
    if _is_a_pump(fields):
        # Its name tells of that other pump.
        return Decisions(tables, is_whole=True)
    return Decisions(tables, str(fields["name"]) if "name" in fields else None)


def _checked(name: str, keys: Any, scale: float) -> dict[str, Any]:
    kind = table_class(name)
    assert kind
    if isinstance(keys, kind):
        keys = keys.model_dump(exclude_unset=True)
    if not isinstance(keys, Mapping):
        raise DesignError(f"{name}: should be a table. Write [{name}], with its keys below.")
    keys = kind._without_units(keys, scale)
    if any(found.is_required() for found in kind.model_fields.values()):
        return kind._some_keys(keys, scale)
    table = kind(**keys)._scaled(scale)
    return {key: getattr(table, key) for key in kind.model_fields if key in table.model_fields_set}


def _is_a_pump(fields: dict[str, Any]) -> bool:
    """Return whether it is a design whose rotors have a size."""
    with suppress(DesignError):
        design = Design(**fields)
        rotor = design.rotor
        sizes = (rotor.tip_diameter, rotor.module, rotor.diametral_pitch, rotor.file)
        return bool(design.housing or any(sizes))
    return False


def units_of(design: BaseSource | None, unless_stated: Units = "mm") -> Units:
    """Return the units of the shop that a design, whole or in part, is for."""
    units: Units = decisions_in(design).of("machining").get("units", unless_stated)
    return units
