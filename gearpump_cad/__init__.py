"""Design external gear pumps: conjugate rotors, checked and ready to machine.

Names load on first use, so `analyze` and the command line start without CadQuery.
"""

import sys
from importlib import import_module
from pathlib import Path
from types import FunctionType, ModuleType
from typing import TYPE_CHECKING, Any

from gearpump_cad.display import ShownInNotebooks
from gearpump_cad.errors import CurveError, DesignError, FaultPicture
from gearpump_cad.reloading import hold_modules, holding_modules, restore_modules

if TYPE_CHECKING:
    from gearpump_cad.analysis.checks import Check
    from gearpump_cad.analysis.curves import MeshCurves
    from gearpump_cad.analysis.report import Report, analyze
    from gearpump_cad.analysis.simulation import Simulation
    from gearpump_cad.calibration.result import Calibrated
    from gearpump_cad.design.files import load, save
    from gearpump_cad.design.model import Design, Housing, Rotor
    from gearpump_cad.gearbox.result import Reducer
    from gearpump_cad.identify.identify import identify
    from gearpump_cad.identify.result import Identification
    from gearpump_cad.jobs.build import build
    from gearpump_cad.jobs.calibrate import calibrate
    from gearpump_cad.jobs.compare import Comparison, SimulatedReport, compare
    from gearpump_cad.jobs.fit import check_fit
    from gearpump_cad.jobs.gcode import Programs, gcode
    from gearpump_cad.jobs.own_rotor import rotor_from_addendum, rotor_from_rack
    from gearpump_cad.jobs.plot import Plotted, plot
    from gearpump_cad.jobs.reducer import reducer
    from gearpump_cad.jobs.show import show
    from gearpump_cad.jobs.simulate import simulate
    from gearpump_cad.profiles.involute_pair import (
        InvolutePair,
        involute_pair,
        size_over_pins,
        span_over_teeth,
    )
    from gearpump_cad.search.candidate import Candidate
    from gearpump_cad.search.optimize import Optimization, optimize
    from gearpump_cad.search.proposals import Proposal, Sizing
    from gearpump_cad.search.size import size
    from gearpump_cad.search.sweep import SweptRows, sweep
    from gearpump_cad.solids.assembly import pump_assembly
    from gearpump_cad.solids.rotor import rotor_solid, rotor_wire
    from gearpump_cad.survey.result import HousingFit

__version__ = "0.1.0"

_HOMES = {
    "analysis.checks": ("Check",),
    "analysis.curves": ("MeshCurves",),
    "analysis.report": ("Report", "analyze"),
    "analysis.simulation": ("Simulation",),
    "calibration.result": ("Calibrated",),
    "design.files": ("load", "save"),
    "design.model": ("Design", "Housing", "Rotor"),
    "gearbox.result": ("Reducer",),
    "identify.identify": ("identify",),
    "identify.result": ("Identification",),
    "jobs.build": ("build",),
    "jobs.calibrate": ("calibrate",),
    "jobs.compare": ("Comparison", "SimulatedReport", "compare"),
    "jobs.gcode": ("Programs", "gcode"),
    "jobs.own_rotor": ("rotor_from_addendum", "rotor_from_rack"),
    "jobs.plot": ("Plotted", "plot"),
    "jobs.reducer": ("reducer",),
    "jobs.simulate": ("simulate",),
    "profiles.involute_pair": (
        "InvolutePair",
        "involute_pair",
        "size_over_pins",
        "span_over_teeth",
    ),
    "search.candidate": ("Candidate",),
    "search.optimize": ("Optimization", "optimize"),
    "search.proposals": ("Proposal", "Sizing"),
    "search.size": ("size",),
    "search.sweep": ("SweptRows", "sweep"),
    "solids.assembly": ("pump_assembly",),
    "jobs.fit": ("check_fit",),
    "survey.result": ("HousingFit",),
    "solids.rotor": ("rotor_solid", "rotor_wire"),
    "jobs.show": ("show",),
}
__all__ = [
    "Calibrated",
    "Candidate",
    "Check",
    "Comparison",
    "CurveError",
    "Design",
    "DesignError",
    "Housing",
    "HousingFit",
    "Identification",
    "InvolutePair",
    "MeshCurves",
    "Optimization",
    "Plotted",
    "Programs",
    "Proposal",
    "Reducer",
    "Report",
    "Rotor",
    "SimulatedReport",
    "Simulation",
    "Sizing",
    "SweptRows",
    "analyze",
    "build",
    "calibrate",
    "check_fit",
    "compare",
    "gcode",
    "identify",
    "involute_pair",
    "load",
    "optimize",
    "plot",
    "pump_assembly",
    "reducer",
    "rotor_from_addendum",
    "rotor_from_rack",
    "rotor_solid",
    "rotor_wire",
    "save",
    "show",
    "simulate",
    "size",
    "size_over_pins",
    "span_over_teeth",
    "sweep",
]


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            restore_modules()
            found = getattr(import_module(f"{__name__}.{module}"), name)
            if isinstance(found, FunctionType):
                found = holding_modules(found)
                found.__module__ = __name__
            hold_modules()
            globals()[name] = found
            return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)


class _Package(ModuleType):
    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the folder `identify` would otherwise hide the function of that name.
        if not (name in __all__ and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


def _notebook_html(result: Any) -> str:
    from gearpump_cad.paper.pages.notebook import notebook_html

    return notebook_html(result)


def _draw_fault(picture: FaultPicture, path: Path) -> None:
    from gearpump_cad.paper.figures import draw_fault

    draw_fault(picture, path)


sys.modules[__name__].__class__ = _Package
ShownInNotebooks.draw = _notebook_html
CurveError.painter = _draw_fault
restore_modules()
