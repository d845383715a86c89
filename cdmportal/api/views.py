"""What every route does: check access, validate the request, and serialize the response."""

import re
from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.generics import GenericAPIView
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.parsers import MultiPartParser
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer

from calculations.problems import Problem
from cdmportal.api.errors import ErrorSerializer, IfMatchMissing
from cdmportal.api.fields import StrictSerializer
from cdmportal.api.parsing import StrictJsonParser
from projects.access.operators import refuse_operator
from projects.access.pages import user_of
from projects.access.rules import Access, Right, access_to, projects_for
from projects.access.tokens import require_project, require_scope
from projects.accounts.models import User
from projects.accounts.tokens.models import Token
from projects.audit.edits import Edit
from projects.common.errors import Conflict, input_error
from projects.common.models import Versioned
from projects.periods.models import Period
from projects.project.models import Project

Handler = Callable[..., Any]
MULTIPART = (MultiPartParser,)
JSON_OR_MULTIPART = (StrictJsonParser, MultiPartParser)
_PAGINATION_PARAMETERS = ("page", "page_size")
_IF_MATCH_HELP = "Send the ETag that you last read for the record, or * to overwrite any version."
_IF_MATCH_PARAMETER = OpenApiParameter(
    "If-Match", str, location="header", required=True, description=_IF_MATCH_HELP
)


class _AlwaysJson(DefaultContentNegotiation):
    """Errors are JSON on every route, so a client that asks for a PDF or zip mustn't be refused."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class ApiView(GenericAPIView):
    """A route outside any project. The rights are those that a token's scope must cover."""

    content_negotiation_class = _AlwaysJson
    read_right = Right.VIEW_WORKING_DATA
    write_right = Right.EDIT
    # The URL's arguments that `check_access` looks up. A handler receives only the other ones.
    access_arguments: tuple[str, ...] = ()
    # The decorator `operation` sets these two before it calls a handler.
    validated_query: dict[str, Any]
    request_serializer: type[Serializer]
    # The end of the view's operation ids. By default it is the class's name without "View".
    operation_name = ""

    @cached_property
    def validated_data(self) -> dict[str, Any]:
        """The request's body. It is validated on first use, so a 403 or 404 comes before a 400."""
        is_partial = self.request.method == "PATCH"
        return _validate(self.request_serializer, self.request.data, is_partial=is_partial)

    @property
    def is_change(self) -> bool:
        return self.request.method not in SAFE_METHODS

    @property
    def user(self) -> User:
        return user_of(self.request)

    @property
    def token(self) -> Token | None:
        return self.request.auth if isinstance(self.request.auth, Token) else None

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        refuse_operator(self.user)
        right = self.write_right if self.is_change else self.read_right
        self.check_access(right)
        if self.token:
            require_scope(self.token, right, self.is_change)

    def check_access(self, right: Right) -> None:
        if right is not Right.VIEW_PROJECT:
            self.require_unlimited_token()

    @property
    def token_project_id(self) -> int | None:
        """The id of the project to which the token is limited."""
        return self.token.project_id if self.token else None

    def require_unlimited_token(self) -> None:
        if self.token_project_id:
            raise PermissionDenied(
                "This token is limited to one project, and the request is outside that project."
            )

    def projects(self, right: Right = Right.VIEW_PROJECT) -> QuerySet[Project]:
        """The projects on which the user has the right, and which the token may see."""
        projects = projects_for(self.user, right)
        return projects.filter(pk=self.token_project_id) if self.token_project_id else projects

    def expected_version(self) -> int | None:
        """The record's version that the client wants to change. None stands for any version."""
        header = self.request.headers.get("If-Match", "").strip()
        if not header:
            raise IfMatchMissing(
                Problem(
                    "If-Match",
                    "The If-Match header is missing.",
                    f"Add the header. {_IF_MATCH_HELP}",
                )
            )
        # A proxy that compresses the response marks its ETag as weak.
        match = re.fullmatch(r'(?:W/)?"([0-9]{1,9})"|\*', header)
        if match is None:
            raise input_error(
                "If-Match",
                "The If-Match header isn't an ETag of this portal.",
                'Send the ETag with its quotes, as in "3".',
            )
        return int(match[1]) if match[1] else None

    def edit_options(self) -> Edit:
        """The version, reason and date of a change to a value that registration may have fixed."""
        reason = self.validated_data.get("reason", "")
        changed_on = self.validated_data.get("changed_on")
        version = None if self.request.method == "POST" else self.expected_version()
        return {"version": version, "reason": reason, "changed_on": changed_on}

    def require_unchanged(self, record: Versioned) -> None:
        """Check the If-Match header of a DELETE request, if the client sent that header."""
        if "If-Match" in self.request.headers and self.expected_version() not in (
            None,
            record.version,
        ):
            raise Conflict(record.version, {}, {})


class AcrossProjectsView(ApiView):
    """A route over many projects. Handlers must filter by `projects()` or `token_project_id`."""

    def check_access(self, right: Right) -> None:
        """Allow every token, even a token that is limited to one project."""


class ProjectView(ApiView):
    access_arguments: tuple[str, ...] = ("project_id",)
    access: Access

    @property
    def project(self) -> Project:
        return self.access.project

    def check_access(self, right: Right) -> None:
        if self.token:
            require_project(self.token, self.kwargs["project_id"])
        self.access = access_to(self.user, self.kwargs["project_id"], right)


class PeriodView(ProjectView):
    access_arguments: tuple[str, ...] = ("project_id", "period_id")
    period: Period

    def check_access(self, right: Right) -> None:
        super().check_access(right)
        self.period = get_object_or_404(self.periods(), pk=self.kwargs["period_id"])

    def periods(self) -> QuerySet[Period]:
        return self.access.periods()


class PeriodOrDesignView(PeriodView):
    def periods(self) -> QuerySet[Period]:
        return self.access.periods_and_design()


class VerificationView(PeriodOrDesignView):
    """A route for both the proponent and the DOE. The services check what each may change."""

    read_right = Right.VIEW_RESULTS
    write_right = Right.VIEW_RESULTS


def operation(
    *,
    request: type[Serializer] | None = None,
    query: type[Serializer] | None = None,
    response: type[Serializer] | None = None,
    list_of: type[Serializer] | None = None,
    download_type: str = "",
    status: int = 200,
    headers: tuple[OpenApiParameter, ...] = (),
) -> Callable[[Handler], Handler]:
    """Declare a handler's input and output once, for the request and for the OpenAPI document.

    The handler returns one object for `response`, all the objects for `list_of` (which are then
    paginated), or a download whose media type is `download_type`. A listed QuerySet is filtered
    by the query, with the `source` of each of the query's fields as the lookup.
    """

    def decorate(handler: Handler) -> Handler:
        has_etag = response is not None and "version" in response().fields

        @wraps(handler)
        def respond(view: ApiView, http_request: Request, **url_arguments: Any) -> HttpResponseBase:
            view.validated_query = _validate_query(query, http_request, is_list=bool(list_of))
            view.request_serializer = request or StrictSerializer
            handler_arguments = {
                name: value
                for name, value in url_arguments.items()
                if name not in view.access_arguments
            }
            result = handler(view, **handler_arguments)
            if isinstance(result, HttpResponseBase):
                return result
            if list_of:
                return _paginated_response(view, list_of, result)
            if response is None:
                return Response(status=204)
            data = response(result, context=view.get_serializer_context()).data
            etag_header = {"ETag": f'"{data["version"]}"'} if has_etag else {}
            return Response(data, status, headers=etag_header)

        responses: dict[Any, Any]
        if download_type:
            responses = {(200, download_type): OpenApiTypes.BINARY}
        elif list_of:
            responses = {status: list_of(many=True)}
        elif response:
            responses = {status: response}
        else:
            responses = {204: None}
        responses["4XX"] = ErrorSerializer

        parameters: list[Any] = list(headers)
        if query:
            parameters.append(query)
        if handler.__name__ in ("put", "patch") and has_etag:
            parameters.append(_IF_MATCH_PARAMETER)
        return extend_schema(request=request, parameters=parameters, responses=responses)(respond)

    return decorate


def named_view(name: str, *bases: type[ApiView], **attributes: Any) -> Callable[..., Any]:
    """Make a view from shared base classes, for routes that differ only in their attributes.

    In the OpenAPI document, `name` ends the operation ids, and the first base's module is the tag.
    """
    view: type[ApiView] = type(name, bases, {"__module__": bases[0].__module__, **attributes})
    return view.as_view()


def _paginated_response(view: ApiView, serializer_class: type[Serializer], items: Any) -> Response:
    if isinstance(items, QuerySet):
        items = items.filter(**view.validated_query)
    page = view.paginate_queryset(items)
    serializer = serializer_class(page, many=True, context=view.get_serializer_context())
    return view.get_paginated_response(serializer.data)


def _validate_query(
    serializer_class: type[Serializer] | None, request: Request, *, is_list: bool
) -> dict[str, Any]:
    parameters = {
        name: value
        for name, value in request.query_params.items()
        if not (is_list and name in _PAGINATION_PARAMETERS)
    }
    if serializer_class is None and not parameters:
        return {}
    return _validate(serializer_class or StrictSerializer, parameters)


def _validate(
    serializer_class: type[Serializer], data: Any, *, is_partial: bool = False
) -> dict[str, Any]:
    serializer = serializer_class(data=data, partial=is_partial)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
