"""The links from a build's report to the set-up sheets of the same pump.

The sheets lie in the report's folder or in one just under it. Either job may run first, so both
bring the links up to date.
"""

import re
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.parse import quote

from gearpump_cad.errors import DesignError
from gearpump_cad.jobs.folder import RECORD, Folder

REPORT = "report.html"
SHEET = "setup.html"
_PLACE = re.compile(r'(?<=<span id="sheets">).*?(?=</span>)', re.DOTALL)
_NO_SHEET = (
    "There is none yet. Run gearpump gcode with this folder or a folder in it as its output."
)


def with_sheet_links(page: str, folder: Path, pump: str | None) -> str:
    """Return a report's page with a link to each sheet for the pump that has that fingerprint."""
    places = [folder, *sorted(record.parent for record in folder.glob(f"*/{RECORD}"))]
    sheets = [
        (place / SHEET).relative_to(folder).as_posix()
        for place in places
        if Folder(place, "gcode", None).pump_of(SHEET) == pump
    ]
    links = (f'<a href="{quote(sheet)}">{escape(sheet)}</a>' for sheet in sheets)
    return _PLACE.sub(lambda _: ", ".join(links) or _NO_SHEET, page)


def link_reports_to_sheets(programs: Path) -> None:
    """Mend the links of a report that lies beside the programs, or one folder above them."""
    for path in dict.fromkeys((programs.resolve(), programs.resolve().parent)):
        # The programs are written already, and are of use without a link.
        with suppress(DesignError, OSError):
            if (path / RECORD).is_file():
                _link_report(Folder(path, "build", None))


def _link_report(folder: Folder) -> None:
    if (pump := folder.pump_of(REPORT)) and not folder.is_foreign(REPORT):
        page = (folder.path / REPORT).read_text(encoding="utf-8")
        if (linked := with_sheet_links(page, folder.path, pump)) != page:
            folder.amend(REPORT, linked)


def stale_programs(folder: Path, pump: str | None) -> list[str]:
    """Return the sheets and programs for another pump, in the folders just under this one.

    A folder that has a report of its own is another pump's, and is left out.
    """
    stale = []
    for place in sorted(record.parent for record in folder.glob(f"*/{RECORD}")):
        programs = Folder(place, "gcode", None)
        if programs.pump_of(SHEET) not in (None, pump) and not programs.pump_of(REPORT):
            stale += [f"{place.name}/{name}" for name in programs.stale_files()]
    return stale
