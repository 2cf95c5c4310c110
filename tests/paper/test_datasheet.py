import csv
import os
import re
import shutil
import subprocess
from math import pi

import pytest
from pypdf import PdfReader

import gearpump_cad as gp
from gearpump_cad.analysis.running.datasheet import datasheet_of
from gearpump_cad.jobs.folder import Folder
from gearpump_cad.jobs.running_files import write_running_files
from gearpump_cad.pump.parts import Parts

from support import ROOT, case, running, with_keys

BROWSER = shutil.which("chromium") or shutil.which("google-chrome")


@pytest.fixture(scope="module")
def oil_sheet():
    report = gp.analyze("oil-pump")
    return report, datasheet_of(running("oil-pump"), report.rating)


def written(design, folder):
    report = gp.analyze(design)
    pump = Parts(design)
    write_running_files(pump, report, folder, Folder(folder, "build", pump))
    return (folder / "datasheet.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("pressure", [30, 44.5, 0])
def test_the_valve_at_full_flow_stays_within_the_rating(pressure):
    report = gp.analyze(with_keys("oil-pump", operation={"pressure_bar": pressure}))
    rating = report.rating
    assert 1.09 * rating.relief_bar < rating.relief_full_flow_bar <= rating.pressure_bar
    assert (report.check("relief_valve").status == "pass") == (rating.relief_bar >= 1.05 * pressure)


def test_the_curves_agree_with_check_and_with_each_other(oil_sheet):
    report, sheet = oil_sheet
    duty = sheet.trials[4]
    assert (duty.pressure_bar, duty.flow_lpm.nominal) == (40, report.operation.delivered_lpm)
    assert len(sheet.curves) == 3
    for point in (point for curve in sheet.curves for point in curve[1:]):
        power = point.torque_nm.nominal * point.speed_rpm * pi / 30
        assert point.power_w.nominal == pytest.approx(power)
        assert point.efficiency_percent.nominal == pytest.approx(
            point.flow_lpm.nominal * point.pressure_bar / 0.006 / power
        )
        assert (
            point.flow_lpm.least
            <= point.flow_lpm.most
            <= report.flow.displacement_cc * point.speed_rpm / 999.99
        )
        assert point.torque_nm.least < point.torque_nm.nominal < point.torque_nm.most
    assert all(curve[-1].flow_lpm.least < curve[-1].flow_lpm.most for curve in sheet.curves)


def test_no_check_fails_inside_the_safe_region_and_one_does_beyond_it(oil_sheet):
    from gearpump_cad.analysis.report import operating_point

    def fails(temperature, speed, pressure):
        pump = running("oil-pump").at_temperature(temperature)
        checks = operating_point(pump.at(speed_rpm=speed, pressure_bar=pressure))[1]
        return any(check.status == "fail" for check in checks)

    cold, hot = oil_sheet[1].regions
    for region in (cold, hot):
        for speed in range(170, int(region.edges[-1].speed_rpm), 210):
            assert not fails(region.temperature_c, speed, region.pressure_at(speed))
    assert fails(20, cold.edges[-1].speed_rpm, 1.07 * cold.edges[-1].pressure_bar)


def test_a_thick_fluid_ends_at_the_speed_that_the_inlet_allows():
    design = case("syrup", materials={"rotor": "hardened-steel"}, body={"port_diameter": 13})
    sheet = datasheet_of(running(design), gp.analyze(design).rating)
    flow = gp.analyze(design).operation.theoretical_lpm / 60e3
    viscosity = design.operation.viscosity_cst * design.operation.density_kg_m3 * 1e-6
    assert 128 * viscosity * flow / (pi * (sheet.circuit.inlet_bore / 1000) ** 4) <= 1e4
    assert sheet.regions[0].top_speed_by == "inlet"


def test_build_lists_the_valve_and_keeps_readings_that_were_filled_in(tmp_path):
    report = gp.build("printed-pump", tmp_path)
    with (tmp_path / "parts.csv").open() as file:
        valve = list(csv.DictReader(file))[-1]
    assert (
        valve["part"] == "relief valve"
        and f"opens at {report.rating.relief_bar:.2g} bar" in valve["specification"]
    )
    assert valve["specification"] in (tmp_path / "datasheet.html").read_text(encoding="utf-8")
    header, *steps = (tmp_path / "readings.csv").read_text().split()
    speed, pressure = steps[-1].split(",")[:2]
    flow = gp.analyze(
        with_keys("printed-pump", operation={"speed_rpm": speed, "pressure_bar": pressure})
    ).operation
    (tmp_path / "readings.csv").write_text(
        filled := f"{header}\n{steps[0]}\n{speed},{pressure},,{flow.delivered_lpm / 2},30,,"
    )
    found = gp.calibrate("printed-pump", tmp_path / "readings.csv")
    assert found.readings[0].flow_lpm == pytest.approx(flow.delivered_lpm)
    assert "calibrated, from 1 reading" in written(found.design, tmp_path)
    assert (tmp_path / "readings.csv").read_text() == filled


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
@pytest.mark.parametrize(
    "source", ["oil-pump", ROOT / "tests/data/bench/n999r.toml"], ids=["complete", "existing"]
)
def test_it_prints_on_two_sheets(tmp_path, source):
    assert not re.search(r"https?:|\bsrc=", written(gp.load(source), tmp_path))
    flags = [
        "--headless",
        "--disable-gpu",
        "--disable-background-networking",
        "--disable-component-update",
    ]
    flags += ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    flags += [f"--user-data-dir={tmp_path / 'profile'}", f"--print-to-pdf={tmp_path / 'a.pdf'}"]
    subprocess.run(
        [BROWSER, *flags, (tmp_path / "datasheet.html").as_uri()],
        check=True,
        capture_output=True,
        timeout=90,
    )
    first, second = (page.extract_text() for page in PdfReader(tmp_path / "a.pdf").pages)
    assert "Safe region" in first and "Readings" in second
