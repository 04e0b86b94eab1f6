import os
from types import SimpleNamespace

import pytest
import snapshots

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_addoption(parser):
    parser.addoption("--effort", type=int, default=1, help="how many times as many random cases to try")
    parser.addoption("--every-edition", action="store_true", help="verify all papers, languages and unit systems")
    parser.addoption("--record-text", action="store_true", help="write the snapshots of the sheets' text anew")


@pytest.fixture
def assert_text_as_recorded(request):
    def check(page, name):
        if request.config.getoption("--record-text"):
            snapshots.record(page.svg(), name)
        changed = snapshots.differences(page.svg(), name)
        assert not changed, changed

    return check


@pytest.fixture
def effort(request):
    return request.config.getoption("--effort")


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """The command line, in an empty folder."""
    from nomo._cli import run as run_command

    monkeypatch.chdir(tmp_path)

    def call(*arguments):
        status = run_command([str(argument) for argument in arguments])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return call
