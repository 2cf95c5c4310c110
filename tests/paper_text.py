"""The words that a reader finds in an output folder."""

import html
import re
from pathlib import Path

from pypdf import PdfReader

METRIC_UNIT = re.compile(
    r"\bmm\b|millimet|µm|\bum\b|\d bar\b|L/min|MPa|N·m|\bcc\b|\bk?W\b|\bm/s|\d k?N\b"
    r"|(?<!T1 )\bM\d+\b|module"
)


def text_of(path):
    """Return what is there to read. Of a program, that is its comments."""
    if path.suffix == ".pdf":
        return "\n".join(page.extract_text() for page in PdfReader(path).pages)
    if path.suffix not in (".html", ".csv", ".nc", ".ngc", ".tap"):
        return ""
    text = path.read_text(encoding="utf-8-sig")
    if path.suffix == ".html":
        shown = re.sub(r"<(script|style)\b.*?</\1>", "", text, flags=re.DOTALL)
        return html.unescape(re.sub(r"<[^>]*>", " ", shown))
    return text if path.suffix == ".csv" else "\n".join(re.findall(r"\((.*)\)", text))


def metric_places(text):
    return [
        " ".join(text[max(found.start() - 40, 0) : found.end() + 20].split())
        for found in METRIC_UNIT.finditer(text)
    ]


def metric_places_in(folder):
    found = {path.name: metric_places(text_of(path)) for path in Path(folder).iterdir()}
    return {name: places for name, places in found.items() if places}
