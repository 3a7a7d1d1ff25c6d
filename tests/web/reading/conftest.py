import pytest
from django.test import Client


@pytest.fixture
def read(db):
    """Fetch a page as a user, or as a visitor, and give its text."""

    def fetch(path, user=None, *, status=200, **headers):
        client = Client()
        if user:
            client.force_login(user)
        response = client.get(path, headers={k.replace("_", "-"): v for k, v in headers.items()})
        assert response.status_code == status
        return response.content.decode()

    return fetch
