import pytest

from tests.support.parish import Parish


@pytest.fixture
def parish(world):
    return Parish(world)
