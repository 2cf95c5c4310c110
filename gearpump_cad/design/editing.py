"""Setting a few lengths in a design file, while its comments and spellings stay."""

import re
from pathlib import Path

from gearpump_cad.design import lenient_toml
from gearpump_cad.design.files import MAX_MEGABYTES, Source, load, read_tables
from gearpump_cad.design.table import UNITS
from gearpump_cad.errors import DesignError
from gearpump_cad.files.atomic import write_file
from gearpump_cad.files.text import decode, plain_word, read_bytes

_HEADING = re.compile(r"\s*\[([^][]*)\]\s*(#.*)?")


def own_file(source: Source) -> Path:
    """Return the path of a design file that may be changed. A template's name is refused."""
    if not Path(source).is_file():
        load(source)  # if it is no template either, this says so
        raise DesignError(
            f"{source}: a template cannot be changed. Copy it first, with gearpump new {source}."
        )
    return Path(source).resolve()


def set_lengths(path: Path, table: str, lengths: dict[str, float]) -> None:
    """Set lengths in one table of a design file.

    `lengths` are in mm, and are written in the file's units. The file is replaced only if it reads
    back as meant.
    """
    data = read_bytes(path, MAX_MEGABYTES)
    tables = read_tables(path)
    units = next((value for key, value in tables.items() if plain_word(key) == "units"), "mm")
    scale = UNITS[plain_word(units, "-")]
    settings = {key: round(length / scale, 7) for key, length in lengths.items()}
    text = "\n".join(_with_settings(decode(data, path).split("\n"), table, settings))

    expected = lenient_toml.parse(decode(data, path))
    name = next((key for key in expected if plain_word(key) == table), table)
    expected[name] = {
        key: value
        for key, value in expected.get(name, {}).items()
        if plain_word(key) not in settings
    } | settings
    try:
        is_as_meant = lenient_toml.parse(text) == expected
    except DesignError:
        is_as_meant = False
    if not is_as_meant:
        keys = ", ".join(f"{key} = {value}" for key, value in settings.items())
        raise DesignError(
            f"{path}: its {table} table cannot be edited safely. Add these to it yourself: {keys}."
        )
    write_file(path, text.replace("\n", "\r\n" if b"\r" in data else "\n").encode(), overwrite=True)


def _with_settings(lines: list[str], table: str, settings: dict[str, float]) -> list[str]:
    headings = {
        index: plain_word(found[1])
        for index, line in enumerate(lines)
        if (found := _HEADING.fullmatch(line))
    }
    start = next((index for index, name in headings.items() if name == table), None)
    if start is None:
        return [*lines, f"[{table}]", *(f"{key} = {value}" for key, value in settings.items()), ""]
    end = next((index for index in headings if index > start), len(lines))
    places = {
        plain_word(lines[index].partition("=")[0].strip(" \t\"'")): index
        for index in range(start + 1, end)
        if "=" in lines[index].partition("#")[0]
    }
    edited = list(lines)
    after = max(places.values(), default=start) + 1
    for key in settings.keys() & places.keys():
        edited[places[key]] = re.sub(
            r"=[^#]*?(?=\s*(#|$))", f"= {settings[key]}", lines[places[key]], count=1
        )
    edited[after:after] = [
        f"{key} = {value}" for key, value in settings.items() if key not in places
    ]
    return edited
