"""What the operator is told, with every length in the unit of the programs."""

from collections.abc import Sequence

from gearpump_cad.standards.notation import Mm
from gearpump_cad.standards.units import INCH


class Words:
    """A text whose fields are filled in when it is written.

    A field that is a number is a length in mm.

    >>> Words("Set Z to {top} on the {part}.", top=1, part="bar").written("inch")
    'Set Z to 0.0394 inch on the bar.'
    """

    def __init__(self, text: str = "", /, **fields: "float | str | Words") -> None:
        self._text = text
        self._fields = fields

    @classmethod
    def joined(cls, parts: "Sequence[Words]") -> "Words":
        names = [f"part{number}" for number in range(len(parts))]
        return cls(
            " ".join(f"{{{name}}}" for name in names), **dict(zip(names, parts, strict=True))
        )

    def __bool__(self) -> bool:
        return bool(self._text)

    def written(self, units: str) -> str:
        return self._text.format_map(
            {name: _written(field, units) for name, field in self._fields.items()}
        )


def length_words(mm: float, units: str) -> str:
    """Return a length with its unit.

    >>> length_words(-12.7, "mm"), length_words(-12.7, "inch")
    ('-12.7 mm', '-0.5000 inch')
    """
    if units == "inch":
        return f"{mm / INCH:z.4f} inch"
    return f"{Mm(round(mm, 4)):z.7g}"


def _written(field: float | str | Words, units: str) -> str:
    if isinstance(field, Words):
        return field.written(units)
    return field if isinstance(field, str) else length_words(field, units)
