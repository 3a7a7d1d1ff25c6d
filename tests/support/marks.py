"""Marks each test by the fixtures that it uses, so that a run can choose tests by their needs."""

import pytest

_MARK_FOR_FIXTURE = {"browser": "browser", "site_template": "processes"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        for fixture in _MARK_FOR_FIXTURE.keys() & set(item.fixturenames):
            item.add_marker(_MARK_FOR_FIXTURE[fixture])
        if not _uses_a_database(item):
            item.add_marker("no_database")


def _uses_a_database(item):
    """The test database and every site start as copies of `migrated`."""
    return "migrated" in item.fixturenames or any(
        item.get_closest_marker(name) for name in ("django_db", "processes")
    )
