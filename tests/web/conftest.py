import shutil

import pytest

import problemgen
from tests.making import DATA, EXAMPLES
from tests.web.using import Served


@pytest.fixture(autouse=True)
def without_proxies(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Every kind of part and figure, for the three students of the roster and two spare copies."""
    folder, exam = tmp_path_factory.mktemp("built"), DATA / "format-1" / "exam.yaml"
    problemgen.build(exam, roster=EXAMPLES / "roster.csv", to=["latex"], output=folder)
    problemgen.build(exam, copies=2, to=["latex"], output=folder)
    return folder


@pytest.fixture
def folder(built, tmp_path):
    return shutil.copytree(built, tmp_path / "quiz")


@pytest.fixture
def served(folder):
    served = Served(folder)
    yield served
    served.folder.close()
