import pytest
from django.core.cache import cache

from kb.exchange.uploads import store_upload
from tests.support.world import add


@pytest.fixture(autouse=True)
def folders(settings, tmp_path):
    settings.CLAIMBOOK_DATA, settings.MEDIA_ROOT = tmp_path / "data", tmp_path / "data" / "uploads"
    cache.clear()


@pytest.fixture
def mill(world):
    return world.node(world.ann, "The mill")


@pytest.fixture
def attach(world, mill):
    """Give a record a file. The version that it returns has its `upload` and `url`."""

    def attach(content, name="scan", *, to=mill, **more):
        upload = store_upload(by=world.ann, name=name, chunks=[content])
        change = add(to, "schema:image", {"file": str(upload.uuid)}, **more)
        version = world.fact(change, by=world.ann)
        version.upload, version.url = upload, f"/files/{version.uuid}/"
        return version

    return attach
