"""A result's trace, for runs and grid factors alike: from a total down to the cell of a file."""

from typing import Any

from django.http import Http404
from django.urls import URLPattern, path
from rest_framework import serializers

from calculations.equations import Node, terms
from calculations.equations.notation import MathML, PlainText
from calculations.results.exhibits import nodes_of
from calculations.results.result import Result
from cdmportal.api.fields import (
    JsonObjectField,
    MomentField,
    SpanSerializer,
    StrictSerializer,
    finite_or_none,
    start_and_end,
)
from cdmportal.api.paging import LazyList
from cdmportal.api.resources.methodologies import InterpretationSerializer
from cdmportal.api.views import ApiView, named_view, operation


def _figure_ids_field() -> serializers.DictField:
    return serializers.DictField(
        child=serializers.IntegerField(), help_text="The id of each figure."
    )


class VintageSerializer(serializers.Serializer):
    year = serializers.IntegerField()
    span = SpanSerializer()
    figures = _figure_ids_field()
    months = SpanSerializer(many=True)
    monthly = serializers.DictField(child=serializers.ListField(child=serializers.FloatField()))
    exhibits = serializers.ListField(
        child=JsonObjectField(),
        help_text="The methodology's tables and plots, each with its figures.",
    )


class EffectSerializer(serializers.Serializer):
    path = serializers.ListField(child=serializers.CharField())
    kind = serializers.CharField()
    method = serializers.CharField(allow_blank=True)
    span = SpanSerializer()
    reason = serializers.CharField()
    effect = serializers.FloatField(allow_null=True, help_text="The effect on ER, in tCO2.")
    compared_with = serializers.CharField()


class TraceSerializer(serializers.Serializer):
    claim = serializers.IntegerField(help_text="The id of the figure that all others lead to.")
    totals = _figure_ids_field()
    vintages = VintageSerializer(many=True)
    adjustments = EffectSerializer(many=True)


class FigureSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    symbol = serializers.CharField()
    name = serializers.CharField()
    scope = serializers.CharField(
        allow_blank=True, help_text="The facility, recipient or other part that has the quantity."
    )
    equation_number = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True)
    value = serializers.FloatField(
        allow_null=True, help_text="Null for a column of values, which has `rows`."
    )
    rows = serializers.IntegerField(allow_null=True)
    is_readings = serializers.BooleanField()


class StepSerializer(FigureSerializer):
    equation = serializers.CharField(allow_null=True)
    with_values = serializers.CharField(allow_null=True)
    mathml = serializers.CharField(allow_null=True)
    inputs = FigureSerializer(many=True)
    ruling = InterpretationSerializer(allow_null=True)
    provenance = JsonObjectField(
        help_text="For an input: its place in the case, source, meters and files."
    )


class RowSerializer(serializers.Serializer):
    name = serializers.CharField()
    start = MomentField(allow_null=True)
    end = MomentField(allow_null=True)
    value = serializers.FloatField(allow_null=True)
    table = serializers.CharField(
        allow_null=True, help_text="The table that holds a reading. Download it from `file/`."
    )
    file = serializers.CharField(allow_null=True)
    cell = serializers.CharField(allow_null=True)


class FigureQuery(StrictSerializer):
    symbol = serializers.CharField(required=False)
    scope = serializers.CharField(required=False)
    equation_number = serializers.CharField(required=False)


class TableQuery(StrictSerializer):
    table = serializers.CharField()


def _figure_data(result: Result, node: Node) -> dict[str, Any]:
    assert node.label is not None
    return {
        "symbol": node.label.symbol,
        "name": node.label.name,
        "scope": node.label.scope,
        "ruling": node.label.ruling,
        "id": result.ids[node],
        "equation_number": node.label.equation,
        "unit": node.unit.text,
        "value": finite_or_none(node.value) if node.axis is None else None,
        "rows": None if node.axis is None else len(node.axis),
        "is_readings": node.op == "readings",
    }


def _row_data(node: Node, index: int) -> dict[str, Any]:
    row: dict[str, Any] = {
        "name": node.rows.describe(index),
        "value": finite_or_none(node.values[index]),
    }
    if node.rows.is_time:
        row |= start_and_end(node.rows.row(index))
    if node.op == "readings":
        part = node.detail["parts"][node.indices["part"][index]]
        row |= part | {"cell": f"{part['letter']}{node.indices['row'][index]}"}
    return row


class _ResultView(ApiView):
    def result(self) -> Result:
        raise NotImplementedError

    def node(self, result: Result, node_id: int) -> Node:
        if node_id >= len(result.nodes) or result.nodes[node_id].label is None:
            raise Http404
        return result.nodes[node_id]


class TraceView(_ResultView):
    @operation(response=TraceSerializer)
    def get(self, **_: int) -> Any:
        """Get the top of the trace: the figures to start from, by vintage and month."""
        result = self.result()
        ids = result.ids
        vintages = [
            {
                "year": vintage.year,
                "span": vintage.span,
                "figures": {name: ids[node] for name, node in vintage.figures.items()},
                "months": vintage.span.months().spans() if vintage.monthly else [],
                "monthly": vintage.monthly,
                "exhibits": [
                    {
                        "title": exhibit.title,
                        "caption": exhibit.caption,
                        "figures": [ids[node] for node in nodes_of(exhibit) if node.label],
                    }
                    for exhibit in vintage.exhibits
                ],
            }
            for vintage in result.vintages
        ]
        return {
            "claim": ids[result.claim],
            "totals": {name: ids[node] for name, node in result.totals.items()},
            "vintages": vintages,
            "adjustments": result.adjustments,
        }


class FiguresView(_ResultView):
    @operation(query=FigureQuery, list_of=FigureSerializer)
    def get(self, **_: int) -> Any:
        """List the figures, in the order of calculation."""
        result = self.result()
        figures = (_figure_data(result, node) for node in result.nodes if node.label)
        return [figure for figure in figures if self.validated_query.items() <= figure.items()]


class FigureView(_ResultView):
    @operation(response=StepSerializer)
    def get(self, node_id: int, **_: int) -> Any:
        """Get a figure with its equation and inputs."""
        result = self.result()
        node = self.node(result, node_id)
        step = _figure_data(result, node) | {
            "inputs": [_figure_data(result, term) for term in terms(node)],
            "provenance": node.detail,
        }
        notations = {
            "equation": PlainText(),
            "with_values": PlainText(with_values=True),
            "mathml": MathML(),
        }
        is_calculated = node.op == "named"
        for key, notation in notations.items():
            step[key] = notation.equation(node) if is_calculated else None
        return step


class RowsView(_ResultView):
    @operation(list_of=RowSerializer)
    def get(self, node_id: int, **_: int) -> Any:
        """List a column's rows. Readings name their file and cell."""
        node = self.node(self.result(), node_id)
        count = 0 if node.axis is None else len(node.axis)
        return LazyList(range(count), lambda index: _row_data(node, index))


def routes(prefix: str, base_view: type[ApiView], name: str) -> list[URLPattern]:
    """The routes of one kind of result. `base_view` checks access, and has the method `result`."""
    views = [
        ("trace/", "trace", TraceView),
        ("figures/", "figures", FiguresView),
        ("figures/<int:node_id>/", "figure", FigureView),
        ("figures/<int:node_id>/rows/", "rows", RowsView),
    ]
    return [
        path(
            prefix + route,
            named_view(name.title() + view_name.title(), base_view, view),
            name=f"api-{name}-{view_name}",
        )
        for route, view_name, view in views
    ]
