"""The jobs of a set-up as programs that have been proved."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import chain, zip_longest
from operator import attrgetter
from typing import Any

from gearpump_cad.cam.controllers.controller import Controller
from gearpump_cad.cam.header import about_the_tool, header_of, wrapped
from gearpump_cad.cam.job import CutStage, Job, SetUp
from gearpump_cad.cam.moves import Travel
from gearpump_cad.cam.planning.names import first_number
from gearpump_cad.cam.proof import Proof, Prover
from gearpump_cad.cam.proof.loads import Overload
from gearpump_cad.cam.reading import ProgramFault, travels_of
from gearpump_cad.cam.tool_numbers import numbers_for
from gearpump_cad.cam.toolpaths import toolpath_of
from gearpump_cad.cam.tools import BORING, Tool
from gearpump_cad.cam.writing import Dialect, ToolSection
from gearpump_cad.design.model import Design
from gearpump_cad.errors import DesignError

_BORES_ONCE = (
    "The joined program bores each hole only once. Use it only if the boring head's settings are "
    "already known to be right. For a first pump, run the programs one by one."
)
_STOPS_TO_MEASURE = (
    "The joined program stops before each last pass. If you then write that pass again, end the "
    "joined program, and run the remaining programs one by one."
)
_ALL_BUT_THE_LINE = attrgetter("start", "end", "z", "feed", "center", "sweep", "rpm")
_STAGE_WORDS = {
    CutStage.ROUGH: " (roughing)",
    CutStage.PROUD: " (proud)",
    CutStage.LAST: " (last pass)",
}


@dataclass(frozen=True, eq=False)
class Program:
    file: str
    job: Job
    text: str
    travels: list[Travel]
    proof: Proof
    number: int  # after Fanuc's O
    tool_number: int  # in the joined programs
    before: str  # what the operator must do first, in the program's units

    @cached_property
    def minutes(self) -> float:
        return sum(travel.minutes for travel in self.travels)

    @property
    def cuts(self) -> list[str]:
        names = (cut.feature.name + _STAGE_WORDS.get(cut.stage, "") for cut in self.job.cuts)
        return list(dict.fromkeys(names))

    def to_dict(self) -> dict[str, Any]:
        job = self.job
        set_up = self.job.set_up
        tool = asdict(job.tool)
        del tool["room"]
        return {
            "file": self.file,
            "number": self.number,
            "part": job.part,
            "quantity": job.quantity,
            "set_up": set_up.name,
            "face": set_up.frame.face,
            "x_axis": set_up.frame.along,
            "origin_mm": list(set_up.frame.origin),
            "repeats": set_up.repeats,
            "before": self.before or None,
            "cuts": self.cuts,
            "stock": job.holding.stock_words,
            "stock_top_mm": job.holding.stock_top,
            "lapping_allowance_mm": job.holding.allowance,
            "tool": tool | {"number": self.tool_number},
            "blocks": len(self.travels),
            "bytes": len(self.text),
            "minutes": self.minutes,
            "gouge_mm": self.proof.gouge,
            "left_mm": self.proof.left,
            "left_by_size_mm": self.proof.left_by_size,
            "deflection_mm": self.proof.deflection,
            "force_n": self.proof.force,
            "stress_mpa": self.proof.stress,
        }


@dataclass(frozen=True, eq=False)
class Joined:
    """All the programs of one set-up in one, with tool changes."""

    file: str
    programs: tuple[Program, ...]
    text: str
    number: int
    cautions: tuple[str, ...]  # for its header and the set-up sheet

    def to_dict(self) -> dict[str, Any]:
        return {
            "file": self.file,
            "number": self.number,
            "set_up": self.programs[0].job.set_up.name,
            "programs": [program.file for program in self.programs],
            "bytes": len(self.text),
        }


class PostProcessor:
    """Writes and proves one set-up after another.

    A tool keeps its number through all of them, if there is room.
    """

    def __init__(
        self,
        design: Design,
        controller: Controller,
        units: str,
        warnings: Sequence[str] = (),
        tool_numbers: Mapping[str, int] | None = None,
    ) -> None:
        """`tool_numbers` are those of an earlier run, under each tool's name."""
        self._design = design
        self._controller = controller
        self._units = units
        self._warnings = warnings
        self.tool_numbers = dict(tool_numbers or {})
        self.programs: list[Program] = []
        self.joined: list[Joined] = []

    @property
    def texts(self) -> dict[str, str]:
        """The text of each file, under its name."""
        texts = {program.file: program.text for program in self.programs}
        return texts | {joined.file: joined.text for joined in self.joined}

    def add(self, jobs: Sequence[Job]) -> None:
        """Write and prove the jobs' programs. Raise `DesignError` if one fails its proof."""
        set_up = jobs[0].set_up
        tolerance = self._design.machining.finish_tolerance
        dialect = Dialect(
            self._controller, self._units, set_up.holding.stock_top, self._design.machining.coolant
        )
        prover = Prover(jobs, tolerance)
        tool_numbers = numbers_for([job.tool.name for job in jobs], self.tool_numbers)
        self.tool_numbers = tool_numbers | self.tool_numbers
        programs = list[Program]()
        sections = []
        for number, job in enumerate(jobs, first_number(set_up.name) + 1):
            file = job.name + self._controller.suffix
            path = toolpath_of(job, tolerance)
            order = [f"Run {programs[-1].job.name} before this program."] if programs else []
            header = header_of(
                job.name,
                [job],
                self._design.name,
                dialect,
                [*self._warnings, *about_the_tool(job, self._units), *order],
            )
            section = ToolSection(job.tool, dialect.lines(path.stages))
            text = dialect.program([section], header, number)
            with _explained(file):
                travels = travels_of(text, self._controller, dialect.stock_top)
                proof = prover.prove(job, travels, path.ideal)
            tool = tool_numbers[job.tool.name]
            programs.append(
                Program(
                    file, job, text, travels, proof, number, tool, job.before.written(self._units)
                )
            )
            remarks = wrapped([f"{job.name}, with T{tool}", *about_the_tool(job, self._units)])
            sections.append(
                section._replace(number=tool, remarks=remarks, stops_first=bool(job.before))
            )
        self.programs += programs
        if (changing := self._controller.changing) and len(programs) > 1:
            self.joined.append(
                self._join(set_up, programs, sections, dialect._replace(controller=changing))
            )

    def _join(
        self, set_up: SetUp, programs: list[Program], sections: list[ToolSection], dialect: Dialect
    ) -> Joined:
        """Join a set-up's programs into one.

        It is read back too, and must make the same moves as they do.
        """
        name = f"{set_up.name}_joined"
        number = first_number(set_up.name)
        tools = [f"T{number} is the {tool.words}" for number, tool in tools_of(programs)]
        has_boring = any(program.job.tool.kind == BORING for program in programs)
        cautions: tuple[str, ...] = (_BORES_ONCE,) if has_boring else ()
        if any(program.job.fits for program in programs):
            cautions += (_STOPS_TO_MEASURE,)
        remarks = [
            *self._warnings,
            *tools,
            "Check that each T number holds the tool that is named here.",
            *cautions,
        ]
        header = header_of(
            name, [program.job for program in programs], self._design.name, dialect, remarks
        )
        file = name + dialect.controller.suffix
        text = dialect.program(sections, header, number)
        with _explained(file):
            travels = travels_of(text, dialect.controller, dialect.stock_top)
            apart = chain.from_iterable(program.travels for program in programs)
            if any(cut != own for cut, own in zip_longest(_cuts(travels), _cuts(apart))):
                raise ProgramFault("its moves differ from those of the programs that it joins")
        return Joined(file, tuple(programs), text, number, cautions)


def tools_of(programs: Sequence[Program]) -> list[tuple[int, Tool]]:
    """Return each tool with its number.

    Of tools that differ only in their reach, the longest does for all.
    """
    tools: dict[tuple[int, str], Tool] = {}
    for program in sorted(
        programs, key=lambda program: (program.tool_number, program.job.tool.reach)
    ):
        tools[program.tool_number, program.job.tool.name] = program.job.tool
    return [(number, tool) for (number, _), tool in tools.items()]


def _cuts(travels: Iterable[Travel]) -> Iterator[Any]:
    return map(_ALL_BUT_THE_LINE, filter(attrgetter("feed"), travels))


@contextmanager
def _explained(file: str) -> Iterator[None]:
    try:
        yield
    except ProgramFault as fault:
        if isinstance(fault, Overload):
            advice = (
                "Under [machining], lower the feeds and step_down or leave them out, or use a "
                "larger or shorter cutter."
            )
        else:
            advice = (
                "Try a smaller machining.cutter_diameter or a wider finish_tolerance, and report "
                "this design as a fault in gearpump-cad."
            )
        raise DesignError(
            f"{file}: the program fails its proof, so none is written: {fault}. {advice}"
        ) from None
