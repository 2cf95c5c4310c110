import doctest
import importlib
import inspect
import os
import pickle
import re
import subprocess
import sys
import types
import zipfile
from collections import Counter
from graphlib import TopologicalSorter
from importlib.metadata import version
from typing import get_args

import cadquery as cq
import pytest

import cq_gearpump
import gearpump_cad as gp
from gearpump_cad.cam.controllers import CONTROLLERS
from gearpump_cad.design import choices
from gearpump_cad.gearbox.choices import StageKind
from gearpump_cad.gearbox.search import KINDS
from gearpump_cad.standards.clearances import TOLERANCE_PRESETS
from gearpump_cad.standards.motors import FACES
from gearpump_cad.standards.ports import PORT_SIZES

from support import ROOT, changed

LAYERS = [
    "standards",
    "geometry",
    "files",
    "design",
    "profiles",
    "pump",
    "analysis",
    "search",
    "calibration",
    "cam",
    "solids",
    "export",
    "survey",
    "identify",
    "paper",
    "gearbox",
    "jobs",
    "cli",
]
FOUNDATION = ["errors", "display", "processes"]  # single modules, which every folder may import
TRADES = ["hydraulics", "mechanics", "workshop"]
FUNCTIONS = [name for name in gp.__all__ if inspect.isfunction(getattr(gp, name))]
METHODS = [
    name
    for name, value in vars(cq.Workplane).items()
    if getattr(value, "__module__", "").startswith(cq_gearpump.__name__)
]


def source_of(folder):
    return "".join(
        path.read_text(encoding="utf-8") for path in (ROOT / "gearpump_cad" / folder).rglob("*.py")
    )


def test_every_folder_has_its_place_in_the_order_and_in_the_manual():
    folders = {path.parent.name for path in (ROOT / "gearpump_cad").glob("*/__init__.py")}
    manual = (ROOT / "docs/contributing.md").read_text(encoding="utf-8")
    assert folders == set(LAYERS)
    assert re.findall(r"^\| `(\w+)/`", manual, re.MULTILINE) == LAYERS


def test_the_quick_tests_touch_every_folder():
    listed = (ROOT / "tests/quick.txt").read_text(encoding="utf-8").split()
    assert {line.split("/")[1] for line in listed} >= set(LAYERS)
    assert all((ROOT / line.partition("::")[0]).exists() for line in listed)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    used = set(re.findall(r"(?:from |import |\")gearpump_cad\.(\w+)", source_of(layer)))
    assert used <= {*FOUNDATION, *LAYERS[: LAYERS.index(layer) + 1]}


@pytest.mark.parametrize("name", FOUNDATION)
def test_the_foundation_imports_nothing_of_ours(name):
    assert "gearpump_cad." not in (ROOT / f"gearpump_cad/{name}.py").read_text(encoding="utf-8")


def test_no_two_modules_import_each_other_by_any_way_round():
    """Imports inside functions, and those that only the type checker reads, count too."""
    imports = {}
    for path in (ROOT / "gearpump_cad").glob("*/**/*.py"):
        name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        found = re.findall(r"from (gearpump_cad\.[\w.]+) import", path.read_text(encoding="utf-8"))
        # not its own folder
        imports[name] = {module for module in found if not f"{name}.".startswith(f"{module}.")}
    assert len(list(TopologicalSorter(imports).static_order())) >= len(imports) > 300


def test_only_the_solids_and_their_files_load_cadquery():
    loading = {
        path.relative_to(ROOT / "gearpump_cad").as_posix()
        for path in (ROOT / "gearpump_cad").rglob("*.py")
        if re.search(r"(?<!>>> )(import|from) (cadquery|OCP)", path.read_text(encoding="utf-8"))
    }
    homes = ("solids/", "export/", "survey/", "gearbox/solids/", "files/step.py")
    assert {name for name in loading if not name.startswith(homes)} == set()


@pytest.mark.parametrize("layer", LAYERS[: LAYERS.index("gearbox")])
def test_the_pumps_code_never_meets_a_reducers_gears(layer):
    assert not re.findall(r"bevel|planet|ring gear", source_of(layer), re.IGNORECASE)


def test_no_two_classes_share_a_name():
    names = [name.lstrip("_") for name in re.findall(r"^class (\w+)", source_of(""), re.MULTILINE)]
    assert [name for name, count in Counter(names).items() if count > 1] == []


def test_identify_stays_a_function_when_its_folder_is_imported():
    script = (
        "import gearpump_cad.identify.readings, gearpump_cad as gp; assert callable(gp.identify)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_each_results_type_is_public_and_has_ok_and_to_dict(name):
    returned = inspect.signature(getattr(gp, name)).return_annotation
    is_ours = getattr(returned, "__module__", "").startswith("gearpump_cad")
    if is_ours and returned not in (gp.Design, gp.Rotor):
        assert getattr(gp, returned.__name__) is returned
        assert hasattr(returned, "ok") or "ok" in returned.__annotations__
        assert callable(returned.to_dict)
    else:
        assert name in ("load", "save", "size_over_pins", "span_over_teeth") or name.startswith(
            ("rotor_", "pump_")
        )


def test_a_result_without_an_answer_is_not_ok():
    results = [
        gp.optimize("lab-sine", "cycloid", 16),
        gp.size(10, 90_000, 30),
        gp.identify(teeth=10, tip_diameter=39, center_distance=20),
        gp.compare([changed("lab-involute", {"tip_diameter": 39.2})]),
        gp.involute_pair(1, (6, 6), profile_shift=(1.2, 1.2)),
    ]
    assert [(result.ok, result.to_dict()["ok"]) for result in results] == [(False, False)] * len(
        results
    )
    assert gp.involute_pair(1, (20, 40)).ok


def test_the_typed_choices_are_those_of_the_tables():
    tables = {
        choices.PortKind: PORT_SIZES,
        choices.Mount: ["holes", *FACES],
        choices.Preset: TOLERANCE_PRESETS,
        choices.Post: CONTROLLERS,
        StageKind: KINDS,
    }
    for choice, table in tables.items():
        assert set(get_args(choice)) == set(table)


def test_the_version_is_the_installed_one():
    assert gp.__version__ == version("gearpump-cad")


@pytest.mark.parametrize("trade", TRADES)
def test_loads_flow_from_hydraulics_to_mechanics_and_never_back(trade):
    used = set(
        re.findall(r"(?:from|import) gearpump_cad\.analysis\.(\w+)", source_of(f"analysis/{trade}"))
    )
    assert used <= {"checks", *TRADES[: TRADES.index(trade) + 1]}


def test_public_names_are_documented_and_can_go_to_other_processes():
    for name in gp.__all__:
        assert getattr(gp, name).__doc__
        assert pickle.loads(pickle.dumps(getattr(gp, name))) is getattr(gp, name)
        assert f"`{name}" in (ROOT / "docs/python.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", [*FUNCTIONS, *METHODS])
def test_every_public_argument_is_documented(name):
    function = getattr(cq.Workplane if name in METHODS else gp, name)
    documented = re.findall(r"^:param \**(\w+):\s+\S", inspect.getdoc(function), re.MULTILINE)
    assert sorted(documented) == sorted(inspect.signature(function).parameters.keys() - {"self"})


def prompts_by_module():
    """The examples are counted in the source, so that one which doctest overlooks is noticed."""
    counts = {}
    for folder in (ROOT / "gearpump_cad", ROOT / "plugin/cq_gearpump"):
        for path in sorted(folder.rglob("*.py")):
            name = ".".join(path.relative_to(folder.parent).with_suffix("").parts).removesuffix(
                ".__init__"
            )
            counts[name] = len(
                re.findall(r"^\s*>>> ", path.read_text(encoding="utf-8"), re.MULTILINE)
            )
    return {name: count for name, count in counts.items() if count}


def check_examples(module, prompts):
    failed, attempted = doctest.testmod(module, verbose=False, optionflags=doctest.ELLIPSIS)
    assert not failed, "An example gives another result. The captured output shows which."
    assert attempted == prompts, "An example was not run. Doctest does not look inside functions."


@pytest.mark.parametrize(("name", "prompts"), prompts_by_module().items())
def test_docstring_examples(name, prompts, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    check_examples(importlib.import_module(name), prompts)
    assert not any(tmp_path.iterdir())


def test_the_examples_and_the_public_functions_are_found():
    assert {
        "gearpump_cad.standards.units",
        "gearpump_cad.jobs.fit",
        "cq_gearpump.workplane",
    } <= set(prompts_by_module())
    assert {"build", "load", "pumpRotor", "pumpPocket"} <= {*FUNCTIONS, *METHODS}


@pytest.mark.parametrize(
    ("source", "complaint"),
    [
        ('def outer():\n    ">>> 1 + 1\\n3"', "another result"),
        ('def outer():\n    def inner():\n        ">>> 1 + 1\\n2"', "not run"),
    ],
)
def test_a_wrong_or_overlooked_example_fails(source, complaint):
    module = types.ModuleType("sample")
    exec(source, vars(module))
    with pytest.raises(AssertionError, match=complaint):
        check_examples(module, prompts=1)


def test_the_wheel_builds_a_pump_outside_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    site = tmp_path / "site"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    assert sorted(path.name for path in site.iterdir() if not path.suffix) == [
        "cq_gearpump",
        "gearpump_cad",
    ]
    script = (
        "import cq_gearpump, gearpump_cad as gp; gp.build('lab-sine', 'out'); print(gp.__file__, "
        "cq_gearpump.__file__)"
    )
    environment = os.environ | {"PYTHONPATH": str(site)}
    printed = subprocess.check_output(
        [sys.executable, "-c", script], cwd=tmp_path, env=environment, text=True
    )
    assert printed.count(str(site)) == 2
    assert (tmp_path / "out/pump.step").is_file()


def test_what_is_written_beside_the_solids_needs_no_cadquery():
    names = (
        "jobs.build jobs.outline_files jobs.simulate jobs.reducer jobs.gcode paper.pages.report "
        "paper.drawings.sheets"
    )
    modules = ", ".join(f"gearpump_cad.{name}" for name in names.split())
    subprocess.run(
        [sys.executable, "-c", f"import sys, {modules}; assert 'OCP' not in sys.modules"],
        check=True,
    )
