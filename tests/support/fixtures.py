"""Fixtures for tests that use real processes or real files."""

import os
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from tests.support.site import Site


@pytest.fixture
def make_site(site_template, tmp_path_factory):
    """Make further sites. With `empty=True` no command has run on it yet."""
    with ExitStack() as sites:

        def make(*, empty=False):
            site = Site(tmp_path_factory.mktemp("site"), template=None if empty else site_template)
            return sites.enter_context(closing(site))

        yield make


@pytest.fixture
def site(make_site):
    return make_site()


@pytest.fixture(scope="session")
def corpus():
    """The folder of real files."""
    if not os.environ.get("CLAIMBOOK_CORPUS"):
        pytest.skip("needs the corpus: set CLAIMBOOK_CORPUS")
    folder = Path(os.environ["CLAIMBOOK_CORPUS"]).resolve()
    assert folder.is_dir(), f"CLAIMBOOK_CORPUS is not a folder: {folder}"
    return folder
