"""Loading and saving design files."""

import os
import textwrap
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, TypeVar, cast

from gearpump_cad.design import lenient_toml
from gearpump_cad.design.model import FORMAT, Design, Rotor, table_class
from gearpump_cad.design.templates import find_template, template_paths
from gearpump_cad.errors import DesignError
from gearpump_cad.files.atomic import write_file
from gearpump_cad.files.foreign import MODEL_SUFFIXES, named_if_foreign
from gearpump_cad.files.text import decode, is_unicode, plain_word, read_bytes, suggest
from gearpump_cad.standards.notation import Mm, written_in

Source = str | os.PathLike[str]
MAX_MEGABYTES = 1
_FOR_AN_INCH_SHOP = (
    'A bare length in this file is in mm. Write one in inches with its unit, as "0.004 inch".'
)
_Job = TypeVar("_Job", bound=Callable[..., Any])


def load(source: Source) -> Design:
    """Read a design from a file, or from a template.

    :param source: The path of a design file, or a template's name. A file comes before a template
        of the same name.
    :return: The design, with all its lengths in mm, whatever the units of the file.
    :raises DesignError: If there is no such file or template, or if it does not hold a valid
        design.

    >>> import gearpump_cad as gp
    >>> gp.load("lab-sine").rotor.profile
    'sine'
    """
    return Design(**read_tables(source))


def as_design(design: Design | Rotor | Source) -> Design:
    if isinstance(design, Design):
        return design
    if isinstance(design, Rotor):
        return Design(rotor=design)
    if isinstance(design, str | os.PathLike):
        return load(design)
    raise DesignError(
        f"design: got a {type(design).__name__}. Give a Design, a path or a template's name."
    )


def read_tables(source: Source) -> dict[str, Any]:
    """Return the file's content, not yet validated, with `rotor.file` made absolute."""
    path = _locate(source)
    if path.suffix.lower() in MODEL_SUFFIXES:
        raise DesignError(
            f"{path}: this is a CAD model, and not a design file. Make a design from it with: "
            f"gearpump identify --model {path.name} -o pump.toml"
        )
    with named_if_foreign(path):
        tables = _parsed(read_bytes(path, MAX_MEGABYTES), path)
    for table in tables.values():
        for key, value in table.items() if isinstance(table, dict) else ():
            if plain_word(key) == "file" and isinstance(value, str):
                if any(letter < " " for letter in value):
                    raise DesignError(
                        f"rotor.file: a backslash in {value!r} was read as an escape. "
                        "Write / in paths."
                    )
                table[key] = path.absolute().parent / value.replace("\\", "/")
    return tables


def _parsed(data: bytes, path: Path) -> dict[str, Any]:
    text = decode(data, path)
    try:
        return lenient_toml.parse(text)
    except DesignError as error:
        if is_unicode(data):
            cause = ""
        else:
            cause = " The cause may be its encoding, which is not Unicode. Save it as UTF-8."
        raise DesignError(f"{path}: {error}{cause}") from None


def save(design: Design, path: Source, *, overwrite: bool = False, comment: str = "") -> None:
    """Write a design file, in mm. It holds only the keys that were set.

    :param design: The design to write.
    :param path: The path of the TOML file. The path of an imported outline is written relative to
        its folder.
    :param overwrite: Whether to replace the file if it exists.
    :param comment: Text for a comment at the top of the file.
    :raises DesignError: If the file exists and may not be replaced, or if it cannot be written.

    For example::

        design = gp.load("lab-sine")
        gp.save(design.replace(name="My pump"), "pump.toml", comment="A copy of the sine template.")
    """
    import tomlkit

    tables: dict[str, Any] = {
        "format": FORMAT,
        **design.model_dump(mode="json", exclude_unset=True),
    }
    if design.rotor.file:
        tables["rotor"]["file"] = _relative(design.rotor.file, Path(path).absolute().parent)
    document = tomlkit.parse(tomlkit.dumps(tables))
    if design.rotor.points:
        document["rotor"]["points"].multiline(True)
    if design.machining.units == "inch":
        comment = f"{comment} {_FOR_AN_INCH_SHOP}".strip()
        _note_the_inches(document)
    heading = "".join(f"# {line}\n" for line in textwrap.wrap(comment, 98))
    write_file(Path(path), (heading + document.as_string()).encode(), overwrite=overwrite)


def _note_the_inches(document: Any) -> None:
    with written_in("inch"):
        for name, keys in document.items():
            kind = table_class(name)
            for key in kind._lengths() & keys.keys() if kind else ():
                if isinstance(keys[key], float):
                    keys[key].comment(str(Mm(keys[key].unwrap())))


def _relative(file: Path, folder: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder)).as_posix()
    except ValueError:  # another drive, on Windows
        return file.absolute().as_posix()


def _locate(source: Source) -> Path:
    if os.path.isfile(source):
        return Path(source)
    template = find_template(str(source))
    if template and template.suffix == ".toml":
        return template
    if os.path.exists(source):
        raise DesignError(f"{source}: not a file. Give a design file or a template's name.")
    designs = [name for name, path in template_paths().items() if path.suffix == ".toml"]
    raise DesignError(f"{source}: no such design file or template. {suggest(str(source), designs)}")


def in_shop_units(job: _Job) -> _Job:
    """Let a job write all its words in the units of its design, which is its first argument."""

    @wraps(job)
    def run(design: Design | Source, *others: Any, **named: Any) -> Any:
        design = as_design(design)
        with written_in(design.machining.units):
            return job(design, *others, **named)

    return cast(_Job, run)
