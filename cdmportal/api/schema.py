"""How the OpenAPI document names and groups the operations."""

import inspect
import re
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema


class Schema(AutoSchema):
    def get_operation_id(self) -> str:
        default_name = type(self.view).__name__.removesuffix("View")
        return self.method.lower() + (getattr(self.view, "operation_name", "") or default_name)

    def get_tags(self) -> list[str]:
        module_name = type(self.view).__module__.split(".")[-1]
        return [module_name.replace("_", " ")]

    def _handler_docstring(self) -> str:
        handler: Any = getattr(self.view, self.method.lower())
        return inspect.cleandoc(handler.__doc__ or "")

    def get_summary(self) -> str:
        first_paragraph, _, _ = self._handler_docstring().partition("\n\n")
        # A summary is plain text, where a description is Markdown.
        return re.sub(r"`([^`]+)`", r"“\1”", first_paragraph.removesuffix("."))

    def get_description(self) -> str:  # type: ignore[override]
        _, _, other_paragraphs = self._handler_docstring().partition("\n\n")
        return other_paragraphs


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "cdmportal.api.authentication.BearerAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
