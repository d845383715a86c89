from typing import Any

from cdmportal import environment

REST_FRAMEWORK: dict[str, Any] = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "cdmportal.api.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_PARSER_CLASSES": ["cdmportal.api.parsing.StrictJsonParser"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PAGINATION_CLASS": "cdmportal.api.paging.Pagination",
    "DEFAULT_SCHEMA_CLASS": "cdmportal.api.schema.Schema",
    "DEFAULT_THROTTLE_CLASSES": [
        "rest_framework.throttling.AnonRateThrottle",
        "rest_framework.throttling.UserRateThrottle",
    ],
    "DEFAULT_THROTTLE_RATES": {
        "anon": "60/minute",
        "user": environment.rate("CDMPORTAL_API_RATE", "3000/minute"),
    },
    "EXCEPTION_HANDLER": "cdmportal.api.errors.handle_exception",
    "DEFAULT_METADATA_CLASS": None,
    # A client could write any address into X-Forwarded-For.
    "NUM_PROXIES": 0,
    "URL_FORMAT_OVERRIDE": None,
}
SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "CDM Portal API",
    "VERSION": "1",
    "DESCRIPTION": (
        "Make a token on the portal's *API tokens* page, and send it as `Authorization: Bearer …`. "
        "Inputs are JSON shaped as in a case file; `methodologies/` declares them. "
        "To change a record, send its `ETag` back as `If-Match`."
    ),
    "COMPONENT_SPLIT_REQUEST": True,
    "SORT_OPERATIONS": False,
    # Each choice is listed where it is used, so two fields called `state` don't clash.
    "POSTPROCESSING_HOOKS": [],
}
