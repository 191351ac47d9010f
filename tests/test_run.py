"""run.py's decisions, with the installers replaced by a recorder."""

import pytest

import run


@pytest.fixture
def project(tmp_path, monkeypatch):
    class Project:
        def __init__(self):
            self.calls, self.fails = [], lambda call: False

        def run(self, *arguments, **_):
            self.calls.append(" ".join(map(str, arguments)))
            return int(self.fails(self.calls[-1]))

    (tmp_path / "requirements.txt").write_bytes(b"numpy==2\nuv==1\n")
    (tmp_path / "pyproject.toml").touch()
    (tmp_path / "python").touch()
    places = {"ROOT": "", "VENV": "", "PYTHON": "python", "STAMP": "stamp"}
    for name, place in (places | {"REQUIREMENTS": "requirements.txt"}).items():
        monkeypatch.setattr(run, name, tmp_path / place)
    recorder = Project()
    monkeypatch.setattr(run, "run", recorder.run)
    return recorder


def test_the_second_start_installs_nothing(project):
    assert run.main([]) == 0
    assert any("--requirement" in call for call in project.calls)
    project.calls.clear()
    assert run.main(["--no-browser"]) == 0
    assert project.calls == ["-m syncgen lab --no-browser"]


def test_new_pins_are_installed(project):
    run.main(["setup"])
    project.calls.clear()
    run.REQUIREMENTS.write_bytes(b"numpy==3\nuv==1\n")
    run.main(["setup"])
    assert any("--requirement" in call for call in project.calls)


def test_a_failed_install_is_made_again(project):
    project.fails = lambda call: "--editable" in call
    with pytest.raises(SystemExit, match="The install failed"):
        run.main(["test"])
    project.calls, project.fails = [], lambda call: False
    run.main(["test", "-x"])
    assert any("--reinstall" in call for call in project.calls)
    assert project.calls[-1] == "-m pytest -n 2 -x"


def test_pip_takes_over_where_uv_fails(project):
    project.fails = lambda call: call.startswith("-m uv")
    assert run.main(["setup"]) == 0
    assert project.calls[-1].startswith("-m pip install")
    assert "--editable" in project.calls[-1]


def test_a_broken_environment_is_replaced(project, monkeypatch):
    made = []
    monkeypatch.setattr(run.venv, "create", lambda _, **options: made.append(options["clear"]))
    project.fails = lambda call: call == "-m pip --version"
    run.main(["setup"])
    assert made == [True]
