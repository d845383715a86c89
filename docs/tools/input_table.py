"""The table of a methodology's inputs, written from their declarations."""

from collections.abc import Iterator

from calculations.inputs import fields as f

_PLAIN_TYPES: dict[type[f.Field], str] = {
    f.Day: "date",
    f.File: "file name",
    f.Flag: "true or false",
    f.Integer: "whole number",
    f.Moment: "date and time",
    f.Text: "text",
}
_MOST_UNITS_SHOWN = 5


def input_table(inputs: f.Group) -> list[str]:
    return [
        "| Key | Meaning | Takes | Needed |",
        "|---|---|---|---|",
        *_member_rows(inputs, path="", first_paths={}),
    ]


def _rows(field: f.Field, path: str, first_paths: dict[int, str]) -> Iterator[str]:
    """`first_paths` says where each group was listed, so that a repeat can refer to that place."""
    symbol = getattr(field, "symbol", "")
    label = field.label[:1].upper() + field.label[1:] + (f" ({symbol})" if symbol else "")
    meaning = f"{label}. {field.help}".strip()
    if isinstance(field, f.Group) and len(field.fields) > 1:
        first_path = first_paths.setdefault(id(field.fields), path)
        if first_path != path:
            yield f"| `{path}` | {meaning} | as `{first_path}` | {_when_needed(field)} |"
            return
    yield f"| `{path}` | {meaning} | {_accepted_values(field)} | {_when_needed(field)} |"
    yield from _member_rows(field, path, first_paths)


def _member_rows(field: f.Field, path: str, first_paths: dict[int, str]) -> Iterator[str]:
    match field:
        case f.Group():
            for member in field.fields:
                yield from _rows(member, f"{path}.{member.key}".lstrip("."), first_paths)
        case f.Collection():
            yield from _member_rows(field.entry, f"{path}.NAME", first_paths)
        case f.Rows():
            yield from _member_rows(field.entry, f"{path}[]", first_paths)
        case f.Keyed():
            yield from _rows(field.item, f"{path}.NAME", first_paths)
        case f.Either():
            for variant in field.variants:
                yield from _rows(variant, path, first_paths)


def _accepted_values(field: f.Field) -> str:
    match field:
        case f.Number():
            return ", ".join(_number_forms(field))
        case f.Choice():
            options = "; ".join(_option(key, label) for key, label in field.options.items())
            return f"{options}. Left out: `{field.assumed}`" if field.assumed else options
        case f.NumberList():
            return f"list of {field.kind.name}"
        case f.Points():
            return f"list of [{', '.join(field.headings)}]"
        case f.Either():
            return "one of the forms below"
    return _PLAIN_TYPES.get(type(field), "")


def _option(key: str, label: str) -> str:
    return f"`{key}`" if key == label else f"`{key}` ({label.removeprefix(f'{key}: ')})"


def _number_forms(field: f.Number) -> Iterator[str]:
    units = ", ".join(unit or "fraction" for unit in field.kind.units[:_MOST_UNITS_SHOWN])
    yield f"{field.kind.name} ({units})"
    if field.role is f.Role.AMOUNT:
        yield "series only"
    elif field.takes_series:
        yield "or series"
    if field.takes_years:
        yield "or `by_year`"
    if field.ipcc:
        yield f"or `ipcc` ({field.ipcc})"
    if field.default:
        yield f"or `default` ({field.default.quantity})"
    if field.takes_grid_factor:
        yield "or `grid_factor`"
    for word in field.words or ():
        yield f"or `{word}`"


def _when_needed(field: f.Field) -> str:
    phrases = []
    has_assumed_value = isinstance(field, f.Choice) and bool(field.assumed)
    if has_assumed_value or not field.required:
        phrases.append("optional")
    if field.when:
        phrases.append("if " + " and ".join(map(_condition, field.when)))
    return ", ".join(phrases)


def _condition(rule: f.When) -> str:
    verb = "is not" if rule.is_negated else "is"
    return f"`{rule.key}` {verb} {' or '.join(rule.values) or 'filled in'}"
