"""The command line shares work among processes, and gets the same answers as a script."""

import json
import pickle
import subprocess
import sys

import pytest

import gearpump_cad as gp
from gearpump_cad.search.trial_pumps import TooLong, TooThin


def printed_by(words):
    command = [sys.executable, "-m", "gearpump_cad", *words.split(), "--json"]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def test_size_finds_the_same_pumps_and_words(tmp_path):
    (tmp_path / "base.toml").write_text('[rotor]\nprofile = "involute"')
    duty = f"--flow-gpm 0.5 --speed-rpm 3500 --pressure-psi 30 --base {tmp_path / 'base.toml'}"
    found = gp.size(flow_gpm=0.5, speed_rpm=3500, pressure_psi=30, base=tmp_path / "base.toml")
    assert len(found.candidates) > 1
    assert printed_by(f"size {duty}") == json.loads(json.dumps(found.to_dict()))


def test_a_reducer_is_the_same():
    found = gp.reducer(power_kw=0.5, output_rpm=500)
    assert printed_by("reducer --power-kw 0.5 --output-rpm 500") == json.loads(
        json.dumps(found.to_dict())
    )


@pytest.mark.parametrize("error", [TooLong(88), TooThin(2, 3)])
def test_a_reason_comes_back_whole_from_another_process(error):
    again = pickle.loads(pickle.dumps(error))
    assert (type(again), str(again), vars(again)) == (type(error), str(error), vars(error))
