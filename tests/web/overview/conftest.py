from tests.web.reading.conftest import read

__all__ = ["read"]
