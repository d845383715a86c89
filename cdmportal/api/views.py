"""What every route does: check the right and the token, read the request, shape the answer."""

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
from cdmportal.api.errors import ErrorSerializer, VersionMissing
from cdmportal.api.fields import StrictSerializer
from cdmportal.api.parsing import DocumentParser
from projects.access.pages import user_of
from projects.access.rules import Access, Right, access_to, projects_for
from projects.accounts.models import User
from projects.accounts.tokens.models import Token
from projects.accounts.tokens.services import require_project, require_scope
from projects.audit.edits import Edit
from projects.common.errors import Conflict, input_error
from projects.common.models import Versioned
from projects.periods.models import Period
from projects.project.models import Project

Handler = Callable[..., Any]
WITH_FILES = (MultiPartParser,)
MAYBE_WITH_FILES = (DocumentParser, MultiPartParser)
_PAGING = ("page", "page_size")
_IF_MATCH = "The record's ETag as you last read it, or * to overwrite whatever is there."


class _AlwaysJson(DefaultContentNegotiation):
    """Errors are JSON on every route, so a client that asks for a PDF or zip mustn't be refused."""

    def select_renderer(self, request: Request, renderers: Any, format_suffix: Any = None) -> Any:
        return renderers[0], renderers[0].media_type


class ApiView(GenericAPIView):
    """A route outside any project. The rights are those that a token's scope must cover."""

    content_negotiation_class = _AlwaysJson
    to_read, to_change = Right.VIEW_WORKING_DATA, Right.EDIT
    # The URL's arguments that `admit` looks up. Handlers get the others.
    admitted: tuple[str, ...] = ()
    # `operation` sets these: the checked query, and the shape of the body.
    query: dict[str, Any]
    takes: type[Serializer]

    @cached_property
    def given(self) -> dict[str, Any]:
        """The checked body. It is read late, so that a 403 or 404 comes before any 400."""
        return _checked(self.takes, self.request.data, self.request.method == "PATCH")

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
        right = self.to_change if self.is_change else self.to_read
        self.admit(right)
        if self.token:
            require_scope(self.token, right, self.is_change)

    def admit(self, right: Right) -> None:
        if right is not Right.VIEW_PROJECT:
            self.require_unlimited_token()

    @property
    def only_project(self) -> int | None:
        """The id of the project to which the token is limited."""
        return self.token.project_id if self.token else None

    def require_unlimited_token(self) -> None:
        if self.only_project:
            raise PermissionDenied("This token is limited to one project.")

    def projects(self, right: Right = Right.VIEW_PROJECT) -> QuerySet[Project]:
        """Those on which the user has the right, and which the token may see."""
        projects = projects_for(self.user, right)
        return projects.filter(pk=self.only_project) if self.only_project else projects

    def version(self) -> int | None:
        """The version that the client means to change. None is any."""
        header = self.request.headers.get("If-Match", "").strip()
        if not header:
            raise VersionMissing(
                Problem("If-Match", "The header is missing.", f"Send it. {_IF_MATCH}")
            )
        # A proxy that compresses the answer marks its ETag as weak.
        match = re.fullmatch(r'(?:W/)?"([0-9]{1,9})"|\*', header)
        if match is None:
            raise input_error(
                "If-Match", "This isn't an ETag of ours.", 'Keep its quotes, as in "3".'
            )
        return int(match[1]) if match[1] else None

    def edit(self) -> Edit:
        """What comes with a change to something that registration may have fixed."""
        reason, day = self.given.get("reason", ""), self.given.get("changed_on")
        version = None if self.request.method == "POST" else self.version()
        return {"version": version, "reason": reason, "changed_on": day}

    def require_unchanged(self, record: Versioned) -> None:
        """For DELETE, where If-Match is optional."""
        if "If-Match" in self.request.headers and self.version() not in (None, record.version):
            raise Conflict(record.version, {}, {})


class AcrossProjectsView(ApiView):
    """Its handlers keep to `projects()` or `only_project`."""

    def admit(self, right: Right) -> None:
        """So a token that is limited to one project may come in."""


class ProjectView(ApiView):
    admitted: tuple[str, ...] = ("project_id",)
    access: Access

    @property
    def project(self) -> Project:
        return self.access.project

    def admit(self, right: Right) -> None:
        if self.token:
            require_project(self.token, self.kwargs["project_id"])
        self.access = access_to(self.user, self.kwargs["project_id"], right)


class PeriodView(ProjectView):
    admitted: tuple[str, ...] = ("project_id", "period_id")
    period: Period

    def admit(self, right: Right) -> None:
        super().admit(right)
        self.period = get_object_or_404(self.periods(), pk=self.kwargs["period_id"])

    def periods(self) -> QuerySet[Period]:
        return self.access.periods()


class PeriodOrDesignView(PeriodView):
    def periods(self) -> QuerySet[Period]:
        return self.access.reviewed()


class VerificationView(PeriodOrDesignView):
    """For both sides. What each may change is up to the services, and to their seats."""

    to_read = to_change = Right.VIEW_RESULTS


def operation(
    *,
    takes: type[Serializer] | None = None,
    query: type[Serializer] | None = None,
    gives: type[Serializer] | None = None,
    lists: type[Serializer] | None = None,
    sends: str = "",
    status: int = 200,
    headers: tuple[OpenApiParameter, ...] = (),
) -> Callable[[Handler], Handler]:
    """Declares a handler's input and output once, for the request and for the OpenAPI document.

    The handler returns what it `gives`, all that it `lists`, or a download of the type that it
    `sends`. The query of a listed QuerySet filters it, with each field's `source` as the lookup.
    """

    def decorate(handler: Handler) -> Handler:
        method = handler.__name__
        is_tagged = gives is not None and "version" in gives().fields

        @wraps(handler)
        def respond(view: ApiView, request: Request, **arguments: Any) -> HttpResponseBase:
            asked = {k: v for k, v in request.query_params.items() if not lists or k not in _PAGING}
            view.query = _checked(query or StrictSerializer, asked) if query or asked else {}
            view.takes = takes or StrictSerializer
            found = handler(view, **{k: v for k, v in arguments.items() if k not in view.admitted})
            if isinstance(found, HttpResponseBase):
                return found
            context = view.get_serializer_context()
            if lists:
                found = found.filter(**view.query) if isinstance(found, QuerySet) else found
                page = view.paginate_queryset(found)
                return view.get_paginated_response(lists(page, many=True, context=context).data)
            if gives is None:
                return Response(status=204)
            data = gives(found, context=context).data
            tag = {"ETag": f'"{data["version"]}"'} if is_tagged else {}
            return Response(data, status, headers=tag)

        answer: dict[Any, Any] = {204: None}
        if sends:
            answer = {(200, sends): OpenApiTypes.BINARY}
        elif lists or gives:
            answer = {status: lists(many=True) if lists else gives}
        parameters: list[Any] = [*headers, *([query] if query else [])]
        if method in ("put", "patch") and is_tagged:
            parameters.append(OpenApiParameter("If-Match", str, "header", True, _IF_MATCH))
        responses = answer | {"4XX": ErrorSerializer}
        return extend_schema(request=takes, parameters=parameters, responses=responses)(respond)

    return decorate


def variant(name: str, *bases: type[ApiView], **attributes: Any) -> Callable[..., Any]:
    """A view for another route. The OpenAPI document takes its name and first base's module."""
    view: type[ApiView] = type(name, bases, {"__module__": bases[0].__module__, **attributes})
    return view.as_view()


def _checked(shape: type[Serializer], data: Any, is_partial: bool = False) -> dict[str, Any]:
    serializer = shape(data=data, partial=is_partial)
    serializer.is_valid(raise_exception=True)
    return dict(serializer.validated_data)
