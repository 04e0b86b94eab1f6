import os
from types import SimpleNamespace

import pytest

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_addoption(parser):
    parser.addoption("--effort", type=int, default=1, help="how many times as many random cases to try")
    parser.addoption("--every-edition", action="store_true", help="verify all papers, languages and unit systems")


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
