import pytest
from django.core.exceptions import PermissionDenied, SuspiciousOperation
from django.views import csrf, defaults


@pytest.mark.parametrize(
    ("view", "arguments", "text"),
    [
        (defaults.bad_request, [SuspiciousOperation("secret")], "could not read"),
        (defaults.permission_denied, [PermissionDenied("secret")], "not allowed"),
        (csrf.csrf_failure, ["secret"], "has expired"),
        (defaults.server_error, [], "went wrong"),
    ],
)
def test_an_error_page_explains_without_internals(rf, view, arguments, text):
    html = view(rf.get("/"), *arguments).text
    assert text in html
    assert "secret" not in html


@pytest.mark.parametrize("path", ["/no-such-page/", "/favicon.ico", "/admin/"])
def test_every_answer_carries_the_strict_policy(db, client, path):
    policy = client.get(path)["Content-Security-Policy"]
    assert "default-src 'none'" in policy
    assert "script-src 'self'" in policy
    assert "unsafe" not in policy
