import re
import socket
import sys

import nbformat
import pytest

from syncgen import __version__
from syncgen._cli import main
from syncgen.publish import _site
from syncgen.publish._drawings import package_digest
from tests.notebooks import ROOT


def test_it_gives_its_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"syncgen {__version__}\n"


def test_a_missing_extra_is_named_with_a_command_that_needs_no_checkout(monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "sphinx_revealjs", None)
    assert main(["slides"]) == 1
    assert 'pip install "syncgen[teach]"' in capsys.readouterr().err


def test_the_markers_warning_names_the_page_on_isolation(capsys):
    with pytest.raises(SystemExit):
        main(["grade", "--help"])
    (page,) = re.findall(r"docs/\w+\.md", capsys.readouterr().out)
    assert "## Isolation" in (ROOT / page).read_text(encoding="utf-8")


def test_the_site_needs_a_checkout(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["site", "--build-only"]) == 1
    assert "no _toc.yml" in capsys.readouterr().err


def test_the_site_is_served_on_localhost_and_a_busy_port_is_named(tmp_path):
    with _site.server(tmp_path) as server:
        assert server.server_address[0] == "127.0.0.1"
    with socket.create_server(("127.0.0.1", 0)) as busy, pytest.raises(OSError, match="another"):
        _site.server(tmp_path, busy.getsockname()[1])


def test_the_sites_cache_is_keyed_on_the_package(tmp_path):
    (tmp_path / "figure.py").write_bytes(b"old")
    before = package_digest(tmp_path)
    (tmp_path / "figure.py").write_bytes(b"new")
    assert package_digest(tmp_path) != before


def test_a_lecture_that_is_missing_or_fails_is_named(tmp_path, capsys):
    cell = nbformat.v4.new_code_cell("1 / 0")
    nbformat.write(nbformat.v4.new_notebook(cells=[cell]), tmp_path / "01-mine.ipynb")
    (tmp_path / "02-torn.ipynb").write_bytes(b"{")
    command = ["slides", str(tmp_path / "decks"), "--source", str(tmp_path), "--lecture"]
    for number, message in enumerate(["ZeroDivisionError", "not a notebook", "no lecture 3"], 1):
        assert main([*command, str(number)]) == 1
        assert message in capsys.readouterr().err
    assert not (tmp_path / "decks").exists()
