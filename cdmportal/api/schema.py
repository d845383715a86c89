"""How the OpenAPI document names and groups the operations."""

import inspect
from typing import Any

from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.openapi import AutoSchema


class Schema(AutoSchema):
    def get_operation_id(self) -> str:
        return self.method.lower() + type(self.view).__name__.removesuffix("View")

    def get_tags(self) -> list[str]:
        return [type(self.view).__module__.rpartition(".")[2].replace("_", " ")]

    def _paragraphs(self) -> tuple[str, str, str]:
        handler: Any = getattr(self.view, self.method.lower())
        return inspect.cleandoc(handler.__doc__ or "").partition("\n\n")

    def get_summary(self) -> str:
        return self._paragraphs()[0].removesuffix(".")

    def get_description(self) -> str:  # type: ignore[override]
        return self._paragraphs()[2]


class BearerScheme(OpenApiAuthenticationExtension):
    target_class = "cdmportal.api.authentication.BearerAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: AutoSchema) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer"}
