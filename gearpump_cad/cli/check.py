"""`gearpump check`: the figures and checks of one design."""

from typing import TYPE_CHECKING

from gearpump_cad.cli.options import DesignName, Everything, Json
from gearpump_cad.cli.output import (
    finish,
    print_checks,
    print_columns,
    print_table,
    print_verdict,
    say,
)

if TYPE_CHECKING:
    from gearpump_cad.analysis.report import Report


def check(design: DesignName, everything: Everything = False, as_json: Json = False) -> None:
    """Print the flow figures and run every check."""
    from gearpump_cad.analysis.report import analyze

    report = analyze(design)
    finish(report, as_json, lambda report: print_report(report, everything), design)


def print_report(report: "Report", everything: bool) -> None:
    from rich.text import Text

    from gearpump_cad.analysis import summary
    from gearpump_cad.analysis.checks import counted

    print_verdict(report.name, report.checks)
    if not everything:
        print_table(("", ""), summary.headlines(report).items())
        print_duties(report)
        print_attention(report)
        passed = counted(sum(check.status == "pass" for check in report.checks), "check")
        say(f"{passed} passed. --all shows them, every figure, and what is left out.", style="dim")
        return
    print_checks(report.checks, everything=True)
    rows: list[tuple[str | Text, str]] = []
    for title, figures in summary.sections(report).items():
        rows += [
            (Text(title, "bold"), ""),
            *((f"  {label}", value) for label, value in figures.items()),
        ]
    print_table(("", ""), rows)
    print_duties(report)
    say("\n".join(report.notes), style="dim")


def print_duties(report: "Report") -> None:
    from gearpump_cad.analysis.summary import side_by_side

    if rows := side_by_side(report):
        print_columns("", rows.pop("Duty"), rows)


def print_attention(report: "Report") -> None:
    """Print the failures and warnings, and the notes on an imported outline."""
    print_checks(report.checks)
    if report.imported and report.imported.notes:
        say("\n".join(report.imported.notes) + "\n")
