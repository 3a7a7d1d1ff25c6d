"""Data as a JSON response."""

import json

from django.http import HttpResponse

JSON = "application/json"


def json_response(data: object, status: int = 200) -> HttpResponse:
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    # An error may quote half a character, which only an escape can carry.
    return HttpResponse(text.encode(errors="backslashreplace"), JSON, status)
