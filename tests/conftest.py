from pathlib import Path

import pytest

from game import repairs


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches the user's own saves, settings or rules."""
    path = tmp_path / "home"
    monkeypatch.setenv("SPARROW_HOME", str(path))
    list(repairs.notices())  # left by an earlier test
    return path


@pytest.fixture(scope="session")
def shared():
    """Reference records and examples, which are not ours to ship and so live beside the project."""
    path = Path(__file__).resolve().parents[2] / "shared"
    if not (path / "records").is_dir():
        pytest.skip("the reference records and examples (../shared) are absent")
    return path
