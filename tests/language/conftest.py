import pytest

from game import language


@pytest.fixture(autouse=True)
def back_to_english():
    yield
    language.use(language.Tongue())
