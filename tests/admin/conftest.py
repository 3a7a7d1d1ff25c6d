import pytest


@pytest.fixture
def staff(world, client):
    """ann, signed in, with staff status and no permissions."""
    world.ann.is_staff = True
    world.ann.save()
    client.force_login(world.ann)
    return world.ann
