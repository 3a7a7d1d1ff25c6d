import pytest
from django.test import Client


class Browsing:
    """Pages as one user gets them, redirects followed."""

    def __init__(self, user):
        self.client = Client()
        if user:
            self.client.force_login(user)

    def get(self, path, status=200):
        return self._text(self.client.get(path, follow=True), status)

    def post(self, path, data=None, status=200):
        return self._text(self.client.post(path, data or {}, follow=True), status)

    def _text(self, response, status):
        assert response.status_code == status, response.content
        return response.content.decode()


@pytest.fixture
def browsing(db):
    return Browsing
