"""What today's interface lacks of a released one. Additions that need no change are allowed."""

POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
VARIADIC = ("VAR_POSITIONAL", "VAR_KEYWORD")
UPPER_LIMITS = ("maximum", "maxLength", "maxItems")
LOWER_LIMITS = ("minimum", "minLength", "minItems")


def paired(place, released, today, breaks):
    """Each released entry with today's entry of that name. A missing one is added to `breaks`."""
    for name, entry in released.items():
        if name in today:
            yield f"{place} {name}", entry, today[name]
        else:
            breaks.append(f"{place} {name} is gone")


def command_breaks(released, today):
    breaks = []
    for command, old_arguments, new_arguments in paired("command", released, today, breaks):
        for place, old, new in paired(command, old_arguments, new_arguments, breaks):
            if new["values"] != old["values"] and (old["values"], new["values"]) not in (
                (None, "?"),
                (None, "+"),
            ):
                breaks.append(f"{place} takes another number of values")
            if new["choices"] and not set(old["choices"] or [None]) <= set(new["choices"]):
                breaks.append(f"{place} accepts fewer values")
        breaks += [
            f"{command} {name} is newly required"
            for name, argument in new_arguments.items()
            if argument["required"] and not old_arguments.get(name, {}).get("required")
        ]
    return breaks


def signature_breaks(place, released, today):
    if released is None:
        return []
    if today is None:
        return [f"{place} can no longer be called"]
    breaks = []
    by_name = {parameter["name"]: parameter for parameter in today}
    for position, old in enumerate(released):
        new = by_name.get(old["name"])
        if old["kind"] in VARIADIC:
            if not any(parameter["kind"] == old["kind"] for parameter in today):
                breaks.append(f"{place} no longer takes *{old['name']}")
        elif new is None:
            breaks.append(f"{place} no longer takes {old['name']}")
        elif new["kind"] not in (old["kind"], "POSITIONAL_OR_KEYWORD") or (
            old["kind"] in POSITIONAL and today.index(new) != position
        ):
            breaks.append(f"{place} takes {old['name']} in another position")
    required = {parameter["name"] for parameter in released if not parameter["optional"]}
    return breaks + [
        f"{place} newly requires {name}"
        for name, new in by_name.items()
        if not (new["optional"] or new["kind"] in VARIADIC or name in required)
    ]


def python_breaks(released, today):
    breaks = []
    existing = {name: description for name, description in today.items() if description is not None}
    for name, old, new in paired("name", released, existing, breaks):
        breaks += signature_breaks(name, old.get("parameters"), new.get("parameters"))
        members = paired(name, old.get("members", {}), new.get("members", {}), breaks)
        for place, old_parameters, new_parameters in members:
            breaks += signature_breaks(place, old_parameters, new_parameters)
            if old_parameters is None and new_parameters is not None:
                breaks.append(f"{place} was an attribute, and is a method")
        if old.get("table") != new.get("table"):
            breaks.append(f"{name} has another table")
        fields = paired(f"{name} field", old.get("fields", {}), new.get("fields", {}), breaks)
        for place, old_choices, new_choices in fields:
            if lost := sorted(set(old_choices) - set(new_choices)):
                breaks.append(f"{place} has lost the choices {lost}")
    return breaks


def schema_breaks(place, old, new, is_request):
    breaks = [
        f"{place} has another {key}"
        for key in ("$ref", "type", "format")
        if key in old and old[key] != new.get(key)
    ]
    if "enum" in new and (
        lost := [value for value in old.get("enum", []) if value not in new["enum"]]
    ):
        breaks.append(f"{place} has lost the values {lost}")
    compare = request_breaks if is_request else response_breaks
    breaks += compare(place, old, new)
    properties = paired(place, old.get("properties", {}), new.get("properties", {}), breaks)
    for field, old_field, new_field in properties:
        breaks += schema_breaks(field, old_field, new_field, is_request)
    for key in ("items", "additionalProperties"):
        if isinstance(old.get(key), dict):
            breaks += schema_breaks(place, old[key], new.get(key) or {}, is_request)
    for key in ("allOf", "anyOf", "oneOf"):
        for old_option in old.get(key, []):
            options = new.get(key, [new])
            if all(schema_breaks(place, old_option, option, is_request) for option in options):
                breaks.append(f"{place} has lost {old_option}")
    return breaks


def request_breaks(place, old, new):
    """A request that was accepted must still be accepted."""
    required = sorted(set(new.get("required", [])) - set(old.get("required", [])))
    breaks = [f"{place} newly requires {name}" for name in required]
    if old.get("nullable") and not new.get("nullable"):
        breaks.append(f"{place} no longer accepts null")
    tighter = [key for key in UPPER_LIMITS if key in new and new[key] < old.get(key, float("inf"))]
    tighter += [
        key for key in LOWER_LIMITS if key in new and new[key] > old.get(key, -float("inf"))
    ]
    if "enum" in new and "enum" not in old:
        tighter.append("enum")
    return breaks + [f"{place} has a tighter {key}" for key in tighter]


def response_breaks(place, old, new):
    """A field that was always in a response must always be there."""
    optional = sorted(set(old.get("required", [])) - set(new.get("required", [])))
    breaks = [f"{place} may lack {name}" for name in optional]
    if new.get("nullable") and not old.get("nullable"):
        breaks.append(f"{place} may be null")
    return breaks


def content_breaks(place, old, new, is_request):
    breaks = []
    for media, old_body, new_body in paired(
        place, old.get("content", {}), new.get("content", {}), breaks
    ):
        breaks += schema_breaks(media, old_body["schema"], new_body["schema"], is_request)
    return breaks


def operation_breaks(place, old, new):
    breaks = []
    if old["operationId"] != new["operationId"]:
        breaks.append(f"{place} has another operationId")
    old_parameters = {f"{item['in']} {item['name']}": item for item in old.get("parameters", [])}
    new_parameters = {f"{item['in']} {item['name']}": item for item in new.get("parameters", [])}
    for name, old_item, new_item in paired(place, old_parameters, new_parameters, breaks):
        breaks += schema_breaks(name, old_item["schema"], new_item["schema"], is_request=True)
    breaks += [
        f"{place} newly requires {name}"
        for name, parameter in new_parameters.items()
        if parameter.get("required") and not old_parameters.get(name, {}).get("required")
    ]
    old_body = old.get("requestBody", {})
    new_body = new.get("requestBody", {})
    if new_body.get("required") and not old_body.get("required"):
        breaks.append(f"{place} newly requires a body")
    breaks += content_breaks(place, old_body, new_body, is_request=True)
    for status, old_answer, new_answer in paired(place, old["responses"], new["responses"], breaks):
        breaks += content_breaks(status, old_answer, new_answer, is_request=False)
    return breaks


def api_breaks(released, today):
    """Compare two OpenAPI documents."""
    breaks = []
    for path, old_methods, new_methods in paired("path", released["paths"], today["paths"], breaks):
        for place, old, new in paired(path, old_methods, new_methods, breaks):
            breaks += operation_breaks(place, old, new)
    old_components = released["components"]["schemas"]
    new_components = today["components"]["schemas"]
    for name, old, new in paired("component", old_components, new_components, breaks):
        breaks += schema_breaks(name, old, new, is_request=name.endswith("Request"))
    return breaks
