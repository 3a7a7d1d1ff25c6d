from tests.replication.conftest import peer  # noqa: F401 - a fixture
