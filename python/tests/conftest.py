import pytest


@pytest.fixture(autouse=True)
def in_a_folder_with_a_space(tmp_path, monkeypatch):
    folder = tmp_path / "my étude"
    folder.mkdir()
    monkeypatch.chdir(folder)
