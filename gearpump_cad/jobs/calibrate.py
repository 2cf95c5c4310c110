"""From a table of readings to a calibrated design and its page."""

from pathlib import Path

from gearpump_cad.calibration.fit import fitted
from gearpump_cad.calibration.readings import read_readings
from gearpump_cad.calibration.result import Calibrated
from gearpump_cad.design.files import Source, as_design, in_shop_units, save
from gearpump_cad.design.model import Design
from gearpump_cad.design.table import Gap, Table
from gearpump_cad.files.atomic import refuse_existing, write_file
from gearpump_cad.standards.notation import Mm


class _Feeler(Table):
    end_clearance: Gap | None = None


@in_shop_units
def calibrate(
    design: Design | Source,
    readings: Source,
    output: Source | None = None,
    *,
    end_clearance: float | None = None,
    overwrite: bool = False,
) -> Calibrated:
    """Fit a design's gaps and friction to readings of the real pump. This does not load CadQuery.

    :param design: A design with an operating point, the path of a design file, or a template's
        name.
    :param readings: The path of a table with speeds, pressures, and flows or torques or both.
    :param output: A file for the calibrated design. A page with the plots is written beside it.
    :param end_clearance: The end clearance if you have measured it. It is in inches for an inch
        shop, and otherwise in mm. The other gaps are then
        found more closely.
    :param overwrite: Whether to replace those files if they exist.
    :return: The calibrated `design`, the `verdict` with its `meaning`, and the fitted `parameters`.
    :raises DesignError: If the table cannot be read, or if a reading cannot be true. The message
        names its row.

    For example::

        found = gp.calibrate("pump.toml", "readings.csv")
        print(found.meaning, gp.analyze(found.design).operation.delivered_lpm)
    """
    measured = (
        _Feeler(end_clearance=end_clearance)._scaled(1 / Mm.scale()).model_dump(exclude_none=True)
    )
    path = Path(readings)
    for file in (Path(output), page_beside(output)) if output is not None and not overwrite else ():
        refuse_existing(file)
    found = fitted(as_design(design), read_readings(path), measured, path)
    if output is not None:
        from gearpump_cad.paper.pages.calibration import calibration_page

        page = calibration_page(found)
        save(
            found.design,
            output,
            overwrite=overwrite,
            comment=f"Calibrated from {path.name}. {found.meaning}",
        )
        write_file(page_beside(output), page.encode(), overwrite=overwrite)
    return found


def page_beside(output: Source) -> Path:
    return Path(output).parent / f"{Path(output).stem}_calibration.html"
