"""Every error has one shape: a code, and problems that each have a place, message and remedy."""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from rest_framework import exceptions, serializers
from rest_framework.response import Response
from rest_framework.views import exception_handler

from calculations.problems import BadValue, InputError, KeyPath, Problem
from cdmportal.api.parsing import BodyTooLarge
from projects.common.errors import Conflict
from projects.readings.pushed.services import KeyReused, Overlap


class IfMatchMissing(InputError):
    pass


_MAX_PROBLEMS = 50
# The first class that matches counts, so a subclass must come before InputError.
_STATUS_AND_CODE: dict[type[InputError], tuple[int, str]] = {
    KeyReused: (409, "key_reused"),
    Overlap: (409, "overlap"),
    Conflict: (412, "changed_meanwhile"),
    BodyTooLarge: (413, "too_large"),
    IfMatchMissing: (428, "if_match_missing"),
    InputError: (400, "invalid"),
}
_SEE_THE_DOCS = "Compare the request with /api/v1/docs/."
# Each status has an error code, a default message and a remedy.
_ERRORS_BY_STATUS = {
    400: ("invalid", "The request can't be read.", _SEE_THE_DOCS),
    401: ("unauthenticated", "", "Send a valid token as “Authorization: Bearer …”."),
    403: (
        "forbidden",
        "You aren't allowed to make this request.",
        "Use an account and a token that have the right to make the request.",
    ),
    404: (
        "not_found",
        "This address doesn't exist, or you aren't allowed to see it.",
        "Check the address, its closing slash, and your role on the project.",
    ),
    405: ("method_not_allowed", "", "Use a method that the Allow header lists."),
    406: ("not_acceptable", "", "Allow application/json in the Accept header."),
    415: ("unsupported_media_type", "", "Send application/json, or files as multipart/form-data."),
    429: (
        "rate_limited",
        "",
        "Wait for the seconds in the Retry-After header, then send the request again.",
    ),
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


def _body_for_status(status: int, place: str, message: str = "") -> Any:
    fallback = _ERRORS_BY_STATUS[500 if status >= 500 else 400]
    code, default_message, remedy = _ERRORS_BY_STATUS.get(status, fallback)
    return _body(
        code, [Problem(place, message or default_message or "The request was refused.", remedy)]
    )


def _field_problems(detail: Any, path: KeyPath = ()) -> Iterator[Problem]:
    if isinstance(detail, dict):
        for key, inner in detail.items():
            yield from _field_problems(
                inner, path if key == "non_field_errors" else (*path, str(key))
            )
    elif isinstance(detail, list):
        for position, inner in enumerate(detail):
            yield from _field_problems(
                inner, path if isinstance(inner, str) else (*path, str(position))
            )
    else:
        message, _, remedy = str(detail).partition("\n")
        is_missing = getattr(detail, "code", "") == "required"
        default_remedy = "Add the field to the request." if is_missing else _SEE_THE_DOCS
        yield Problem(".".join(path) or "Body", message, remedy or default_remedy, path)


def _first_problems(problems: list[Problem]) -> list[Problem]:
    if len(problems) <= _MAX_PROBLEMS:
        return problems
    listed = problems[: _MAX_PROBLEMS - 1]
    message = f"The request has {len(problems) - len(listed):,} more problems."
    return [*listed, Problem("Body", message, "Correct those above, and send it again.")]


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    place = context["request"].path
    if isinstance(error, BadValue):
        error = InputError(Problem(place, error.message, error.remedy))
    if isinstance(error, exceptions.ValidationError):
        error = InputError(*_first_problems(list(_field_problems(error.detail))))
    if isinstance(error, InputError):
        error_class = next(known for known in _STATUS_AND_CODE if isinstance(error, known))
        status, code = _STATUS_AND_CODE[error_class]
        return Response(_body(code, error.problems), status)
    response = exception_handler(error, context)
    if response is not None:
        if isinstance(error, Http404):
            # Django's message names the model, and so would reveal what kind of record is absent.
            message = ""
        elif isinstance(error, PermissionDenied):
            message = str(error)
        else:
            message = str(response.data["detail"])
        response.data = _body_for_status(response.status_code, place, message)
    return response


def json_error_middleware(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Give the API's error shape to errors that arise outside its views, or escape from them."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        # A client that followed the redirect to a closing slash would turn its POST into a GET.
        status = 404 if response.status_code == 301 else response.status_code
        if (
            request.path.startswith("/api/")
            and status >= 400
            and not isinstance(response, Response)
        ):
            return JsonResponse(_body_for_status(status, request.path), status=status)
        return response

    return middleware
