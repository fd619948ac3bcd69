"""Running the command inside the test's own process."""

from pathlib import Path

import pytest

from upse import cli


@pytest.fixture
def upse(request, tmp_path, monkeypatch, capsys):
    """Run a line among the test module's ``FILES``. Return the exit code, stdout and stderr."""
    monkeypatch.chdir(tmp_path)
    for name, content in request.module.FILES.items():
        Path(name).write_text(content)
    return lambda line: (cli.run(line.split()), *capsys.readouterr())
