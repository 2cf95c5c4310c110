"""What all tables of a design share: field types, forgiving spelling and clear errors."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self, get_args
from unicodedata import category

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from gearpump_cad.errors import DesignError
from gearpump_cad.files.text import plain_word, suggest
from gearpump_cad.standards.units import INCH

MAX_LENGTH = 5000
MAX_TEETH = 400
UNITS = {"mm": 1.0, "millimeter": 1.0, "inch": INCH, "inches": INCH, "in": INCH}
_WITH_A_UNIT = re.compile(
    r'((?P<whole>\d{1,3})[- ])?(?P<over>\d{1,3})/(?P<under>[1-9]\d{0,2}) ?(inch|inches|in|")?'
    r'|(?P<size>\d+[.,]?\d*|\.\d+) ?(?P<unit>mm|inch|inches|in|")'
)


def _no_flag(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("should be a number, not true or false")
    return value


def _word(value: Any) -> Any:
    return plain_word(value, "-") if isinstance(value, str) else value


def units_word(value: Any) -> Any:
    """Return "mm" or "inch" for any of their spellings."""
    word = _word(value)
    if isinstance(word, str) and word in UNITS:
        return "mm" if UNITS[word] == 1 else "inch"
    return word


def _length(value: Any) -> Any:
    """Return a length in mm, if it is written with its unit. A fraction is always in inches.

    >>> _length("0.25 inch"), _length("1-1/2"), _length("3 mm")
    (6.35, 38.1, 3.0)
    """
    if isinstance(value, str) and (found := _WITH_A_UNIT.fullmatch(value.strip().casefold())):
        if found["over"]:
            size = float(found["whole"] or 0) + int(found["over"]) / int(found["under"])
            return round(size * INCH, 10)
        return round(float(found["size"].replace(",", ".")) * UNITS.get(found["unit"], INCH), 10)
    return _no_flag(value)


def printable(words: str) -> str:
    """Return a user's words as one line, without control characters."""
    return " ".join("".join(" " if category(c) in ("Cc", "Cs") else c for c in words).split())


def _line(value: Any) -> Any:
    value = _label(value)
    return printable(value) if isinstance(value, str) else value


def as_a_list(value: Any) -> Any:
    """Return a list of tables, even if one table was written with single brackets."""
    return [value] if isinstance(value, Mapping | Table) else value


def _label(value: Any) -> Any:
    """Return the name of a size as text, since it may be written as a number."""
    return f"{value:g}" if isinstance(_no_flag(value), int | float) else value


SCALES = "scales with the file's units"
Number = Annotated[float, BeforeValidator(_no_flag)]
Count = Annotated[int, BeforeValidator(_no_flag)]
ANY_SPELLING = BeforeValidator(_word)
Word = Annotated[str, ANY_SPELLING]
Celsius = Annotated[Number, Field(ge=-100, le=400)]
Line = Annotated[str, Field(min_length=1, max_length=60), BeforeValidator(_line)]
Label = Annotated[str, BeforeValidator(_label)]
Length = Annotated[float, Field(ge=1e-4, le=MAX_LENGTH), BeforeValidator(_length), SCALES]
Gap = Annotated[float, Field(ge=0, le=50), BeforeValidator(_length), SCALES]


def _is_length(field: FieldInfo) -> bool:
    when_optional = (
        mark
        for option in get_args(field.annotation)
        for mark in getattr(option, "__metadata__", ())
    )
    return SCALES in (*field.metadata, *when_optional)


def _times(length: Any, factor: float) -> Any:
    if isinstance(length, tuple):
        return tuple(_times(each, factor) for each in length)
    return round(length * factor, 10)


class Table(BaseModel):
    """An immutable group of settings. Bad input raises `DesignError`."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)
    prefix: ClassVar[str] = ""
    # Keys that set the same thing in two ways.
    alternatives: ClassVar[tuple[set[str], ...]] = ()

    def __init__(self, /, **fields: Any) -> None:
        try:
            super().__init__(**self._plain_keys(fields))
        except ValidationError as error:
            raise DesignError(self._explain(error.errors()[0])) from None

    def replace(self, **changes: Any) -> Self:
        """Return a checked copy with some fields changed. `None` returns a field to its default."""
        changed = set(map(plain_word, changes))
        changed = changed.union(
            *(
                keys
                for keys in self.alternatives
                if any(changes.get(key) is not None for key in keys)
            )
        )
        return type(self)(
            **{name: getattr(self, name) for name in self.model_fields_set - changed}, **changes
        )

    def _scaled(self, factor: float, **others: Any) -> Self:
        """Return it with its lengths times the factor, and with any `others` changed in the same
        step.
        """
        lengths = {
            name: _times(getattr(self, name), factor)
            for name, field in type(self).model_fields.items()
            if name in self.model_fields_set and _is_length(field)
        }
        return self.replace(**lengths, **others)

    @classmethod
    def _lengths(cls) -> set[str]:
        return {name for name, field in cls.model_fields.items() if _is_length(field)}

    @classmethod
    def _without_units(cls, fields: Mapping[str, Any], factor: float) -> dict[str, Any]:
        """Return the keys of a file whose unit is `factor` mm, with each length in that unit."""

        def number(value: Any) -> Any:
            if isinstance(value, list | tuple):
                return [number(each) for each in value]
            in_mm = _length(value) if isinstance(value, str) else value
            return value if in_mm is value else in_mm / factor

        return {
            name: number(value) if name in cls._lengths() else value
            for name, value in cls._plain_keys(fields).items()
        }

    @classmethod
    def _some_keys(cls, fields: Mapping[str, Any], factor: float) -> dict[str, Any]:
        """Return some of the keys, each checked alone, and with each length times `factor`."""
        found = {}
        for name, given in cls._plain_keys(fields).items():
            field = cls.model_fields[name]
            one_key = TypeAdapter[Any](field.rebuild_annotation())
            try:
                value = one_key.validate_python(given)
            except ValidationError as error:
                raise DesignError(cls._explain({**error.errors()[0], "loc": (name,)})) from None
            found[name] = _times(value, factor) if _is_length(field) else value
        return found

    @classmethod
    def _plain_keys(cls, fields: Mapping[str, Any]) -> dict[str, Any]:
        plain: dict[str, Any] = {}
        for key, value in fields.items():
            name = plain_word(key)
            if name not in cls.model_fields:
                raise DesignError(f"{cls.prefix}{key}: unknown key. {cls._advice_on(name)}")
            if name in plain:
                raise DesignError(f"{cls.prefix}{name}: given twice, in two spellings. Remove one.")
            plain[name] = value
        return {name: value for name, value in plain.items() if value is not None}

    @classmethod
    def _advice_on(cls, unknown: str) -> str:
        homes = [
            f"[{t.prefix[:-1]}]"
            for t in Table.__subclasses__()
            if t.prefix and unknown in t.model_fields
        ]
        if homes:
            return f"It belongs under {' or '.join(homes)}."
        advice = suggest(unknown, cls.model_fields)
        names_a_unit = advice.endswith(("_bar'?", "_rpm'?", "_cst'?", "_m3'?", "_c'?"))
        return f"{advice} Give the value in that unit." if names_a_unit else advice

    @classmethod
    def _explain(cls, problem: Mapping[str, Any]) -> str:
        cause = problem.get("ctx", {}).get("error")
        if isinstance(cause, DesignError):
            return str(cause)
        field = cls.prefix + str(problem["loc"][0])
        if problem["type"] == "missing":
            return f"{field}: missing. Add it to the design."
        if problem["type"] == "literal_error" and isinstance(word := problem["input"], str):
            choices = re.findall(r"'(.*?)'", problem["ctx"]["expected"])
            return f"{field}: '{word}' is unknown. {suggest(word, choices)}"
        if problem["type"] == "string_pattern_mismatch":
            return f"{field}: should be a short name of letters, digits and hyphens. Rename it."
        if problem["type"] == "model_type" and len(problem["loc"]) > 1:
            return f"{field}: should be tables. Write [[{field}]] on a line, with its keys below."
        if problem["type"] == "model_type":
            return f"{field}: should be a table. Write [{field}] on a line, with its keys below."
        rule = str(cause or problem["msg"]).removeprefix("Input ").split(", unable to")[0]
        return f"{field}: {rule}, but is {repr(problem['input'])[:60]}. Correct the value."

    def _one_of(self, field: str, choices: Any) -> None:
        value = getattr(self, field)
        if value is not None and value not in choices:
            raise DesignError(
                f"{self.prefix}{field}: '{value}' is unknown. {suggest(value, choices)}"
            )

    def _named_once(self, field: str) -> None:
        names = [table.name for table in getattr(self, field)]
        if twice := [name for name in names if names.count(name) > 1]:
            raise DesignError(f"{self.prefix}{field}: two are named '{twice[0]}'. Rename one.")

    def _not_both(self, first: str, second: str) -> None:
        if getattr(self, first) and getattr(self, second):
            raise DesignError(f"{self.prefix}{first} and {second} set the same thing. Remove one.")
