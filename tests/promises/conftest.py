import gzip
from pathlib import Path

import pytest


@pytest.fixture
def kept_save(tmp_path):
    packed = Path(__file__).parents[1] / "records" / "kept" / "1-riichi.sparrow.gz"
    (path := tmp_path / "game.sparrow").write_bytes(gzip.decompress(packed.read_bytes()))
    return path
