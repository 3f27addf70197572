import pytest

from user_files import as_text


@pytest.fixture
def file(tmp_path):
    def write(data, name="in"):
        (tmp_path / name).write_bytes(data if isinstance(data, bytes) else as_text(data))
        return tmp_path / name

    return write
