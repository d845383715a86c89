from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest

Responder = Callable[[HttpRequest], HttpResponse]

_POLICY = (
    "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; "
    "frame-ancestors 'none'; form-action 'self'"
)


def content_security_policy(respond: Responder) -> Responder:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = respond(request)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        return response

    return middleware


def without_nul(respond: Responder) -> Responder:
    """PostgreSQL can neither store nor search for a NUL character."""

    def middleware(request: HttpRequest) -> HttpResponse:
        if "%00" in request.get_full_path():
            return HttpResponseBadRequest("The address holds a NUL character.")
        return respond(request)

    return middleware
