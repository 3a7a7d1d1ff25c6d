import pytest
from django.test import Client


@pytest.fixture
def visit(db):
    """A client signed in as this user."""

    def signed_in(user):
        client = Client()
        client.force_login(user)
        return client

    return signed_in


@pytest.fixture
def anne(world):
    """A public record that ann owns."""
    return world.node(world.ann, "Anne Brontë")
