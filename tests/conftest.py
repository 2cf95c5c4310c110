import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=25, database=None)
settings.load_profile("seeded")


@pytest.fixture
def gearpump(capsys, tmp_path, monkeypatch):
    """Runs a command line in an empty folder, and returns its status, output and error output."""
    from gearpump_cad.cli.app import run

    monkeypatch.chdir(tmp_path)

    def command(*words):
        status = run([str(word) for word in words])
        return (status, *capsys.readouterr())

    return command


@pytest.fixture(scope="session")
def lab_build(tmp_path_factory):
    import gearpump_cad as gp

    folder = tmp_path_factory.mktemp("build") / "αντλία 泵 one"
    gp.build("lab-involute", folder, points=True)
    return folder
