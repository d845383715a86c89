"""Every error has one shape: a code, and problems that each have a place, message and remedy."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from rest_framework import exceptions, serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler

from calculations.problems import BadValue, InputError, KeyPath, Problem
from cdmportal.api.parsing import TooLarge
from projects.common.errors import Conflict
from projects.readings.pushed.services import KeyReused, Overlap


class VersionMissing(InputError):
    pass


_REFUSALS: dict[type[InputError], tuple[int, str]] = {
    KeyReused: (409, "key_reused"),
    Overlap: (409, "overlap"),
    Conflict: (412, "changed_meanwhile"),
    TooLarge: (413, "too_large"),
    VersionMissing: (428, "if_match_missing"),
    InputError: (400, "invalid"),
}
_SEE_THE_DOCS = "Compare the request with /api/v1/docs/."
# For each status: its code, a message if there is no better one, and the remedy.
_STATUSES = {
    400: ("invalid", "The request can't be read.", _SEE_THE_DOCS),
    401: ("unauthenticated", "", "Send a valid token as “Authorization: Bearer …”."),
    403: ("forbidden", "This isn't allowed.", "Use an account and a token that may do this."),
    404: (
        "not_found",
        "There is nothing here that you can see.",
        "Check the address, its closing slash, and your role on the project.",
    ),
    405: ("method_not_allowed", "", "Use a method that the Allow header lists."),
    406: ("not_acceptable", "", "Accept application/json."),
    415: ("unsupported_media_type", "", "Send application/json, or files as multipart/form-data."),
    429: ("rate_limited", "", "Wait for the seconds in Retry-After, then send it again."),
    500: ("server_error", "Something went wrong on the server.", "Try again later."),
    503: ("unavailable", "The database or the file storage isn't working.", "Try again later."),
}


class ProblemSerializer(serializers.Serializer):
    place = serializers.CharField(allow_blank=True)
    message = serializers.CharField()
    remedy = serializers.CharField()
    path = serializers.ListField(
        child=serializers.CharField(allow_blank=True), help_text="The keys that lead to the input."
    )


class ErrorSerializer(serializers.Serializer):
    code = serializers.CharField()
    problems = ProblemSerializer(many=True)


def _body(code: str, problems: Iterable[Problem]) -> Any:
    return ErrorSerializer({"code": code, "problems": list(problems)}).data


def _about_status(status: int, place: str, message: str = "") -> Any:
    code, usual, remedy = _STATUSES.get(status, _STATUSES[500 if status >= 500 else 400])
    return _body(code, [Problem(place, message or usual or "The request was refused.", remedy)])


def _invalid_fields(detail: Any, path: KeyPath = ()) -> Iterator[Problem]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from _invalid_fields(
                inner, path if key == "non_field_errors" else (*path, str(key))
            )
    elif isinstance(detail, list):
        for position, inner in enumerate(detail):
            yield from _invalid_fields(
                inner, path if isinstance(inner, str) else (*path, str(position))
            )
    else:
        message, _, remedy = str(detail).partition("\n")
        usual = "Add it." if getattr(detail, "code", "") == "required" else _SEE_THE_DOCS
        yield Problem(".".join(path) or "Body", message, remedy or usual, path)


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    place = context["request"].path
    if isinstance(error, BadValue):
        error = InputError(Problem(place, error.message, error.remedy))
    if isinstance(error, exceptions.ValidationError):
        error = InputError(*list(_invalid_fields(error.detail))[:50])
    if isinstance(error, InputError):
        status, code = next(found for kind, found in _REFUSALS.items() if isinstance(error, kind))
        return Response(_body(code, error.problems), status)
    response = exception_handler(error, context)
    if response is not None:
        # Django's own words for a 404 name the model, and would tell what kind of thing is absent.
        message = "" if isinstance(error, Http404) else str(response.data["detail"])
        message = str(error) if isinstance(error, PermissionDenied) else message
        response.data = _about_status(response.status_code, place, message)
    return response


def in_one_shape(
    respond: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Middleware for the errors that never reach a view of the API, or that escape from one."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = respond(request)
        # A client that followed the redirect to a closing slash would turn its POST into a GET.
        status = 404 if response.status_code == 301 else response.status_code
        if (
            request.path.startswith("/api/")
            and status >= 400
            and not isinstance(response, Response)
        ):
            return JsonResponse(_about_status(status, request.path), status=status)
        return response

    return middleware
