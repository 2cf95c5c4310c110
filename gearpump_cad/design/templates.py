"""The design files and starter scripts that ship with the package."""

from pathlib import Path

from gearpump_cad.design.text import plain_word

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel holds the folder inside the package; a checkout holds it beside the package.
_FOLDER = _PACKAGE / "templates" if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent / "templates"


def template_paths() -> dict[str, Path]:
    """Each template's file by its name: designs first, then scripts."""
    paths = [*sorted(_FOLDER.glob("*.toml")), *sorted(_FOLDER.glob("*.py"))]
    return {plain_word(path.stem, "-"): path for path in paths}


def find_template(name: str) -> Path | None:
    return template_paths().get(plain_word(name, "-"))


def describe_template(path: Path) -> str:
    """The comment on the template's first line."""
    return path.read_text(encoding="utf-8").partition("\n")[0].lstrip("# ")
