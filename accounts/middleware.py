"""Middleware that shows pages in the language of the user's profile."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse
from django.utils import translation

_Respond = Callable[[HttpRequest], HttpResponse]


def user_language(get_response: _Respond) -> _Respond:
    """Let the language in a user's profile override the one that their browser asks for."""

    def respond(request: HttpRequest) -> HttpResponse:
        if request.user.is_authenticated and request.user.language:
            translation.activate(request.user.language)
            request.LANGUAGE_CODE = request.user.language
        return get_response(request)

    return respond
