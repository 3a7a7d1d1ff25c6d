from django.core.management import call_command

from tests.support.api import openapi
from tests.support.site import ROOT


def test_the_checked_in_schema_is_current_and_valid(db, tmp_path):
    fresh = tmp_path / "openapi.yaml"
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", fresh)
    is_current = fresh.read_text() == (ROOT / "docs/openapi.yaml").read_text()
    assert is_current, "Run: ./manage.py spectacular --file docs/openapi.yaml"


def test_the_served_schema_says_what_needs_a_token(visitor):
    paths = visitor.get("schema/")["paths"]
    reads = {path: described["get"] for path, described in paths.items() if "get" in described}
    for path, read in reads.items():
        turned_away = visitor.send("get", path.replace("{number}", "1")).status_code == 401
        assert turned_away == ({} not in read["security"]), path
    assert {} not in paths["/api/v1/nodes/"]["post"]["security"]


def test_the_schema_has_the_answers_to_conditional_requests(ann):
    file = {"raw": "<a:a> <a:p> 1 .", "content_type": "text/turtle"}
    tag = ann.send("put", "documents/one/", **file)["ETag"]
    described = openapi()["paths"]["/api/v1/documents/{name}/"]
    for method, headers, status in [
        ("get", {"If-None-Match": tag}, 304),
        ("get", {"Accept": "image/png"}, 406),
        ("get", {"If-Match": '"other"'}, 412),
        ("delete", {"If-Match": '"other"'}, 412),
    ]:
        response = ann.client.generic(method.upper(), "/api/v1/documents/one/", headers=headers)
        assert response.status_code == status
        assert str(status) in described[method]["responses"]
