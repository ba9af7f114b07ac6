"""Never take a line out of `kept` to pass this: bring the name back, if only as another spelling of the new one."""

import pytest

from tests.promises.surface import SURFACES, promised


@pytest.mark.parametrize("file", SURFACES)
def test_no_name_that_was_released_has_gone(file):
    present = set(SURFACES[file]())
    assert promised(file)
    assert [line for line in promised(file) if line not in present] == []
