import pytest

from kb.exchange.formats.rdf import read_rdf


@pytest.fixture
def read(tmp_path):
    """Save content under a file name and read its statements. Warnings gather on read.warnings."""

    def read(name, content, **options):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return list(read_rdf(path, warnings=read.warnings, **options))

    read.warnings = []
    return read
