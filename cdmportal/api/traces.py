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
    Document,
    Moment,
    SpanSerializer,
    StrictSerializer,
    finite,
    moments_of,
)
from cdmportal.api.paging import Lazily
from cdmportal.api.resources.methodologies import RulingSerializer
from cdmportal.api.views import ApiView, operation, variant


def _ids() -> serializers.DictField:
    return serializers.DictField(child=serializers.IntegerField(), help_text="Ids of figures.")


class VintageSerializer(serializers.Serializer):
    year = serializers.IntegerField()
    span = SpanSerializer()
    figures = _ids()
    months = SpanSerializer(many=True)
    monthly = serializers.DictField(child=serializers.ListField(child=serializers.FloatField()))
    exhibits = serializers.ListField(
        child=Document(), help_text="The methodology's tables and plots, each with its figures."
    )


class EffectSerializer(serializers.Serializer):
    path = serializers.ListField(child=serializers.CharField())
    kind = serializers.CharField()
    method = serializers.CharField(allow_blank=True)
    span = SpanSerializer()
    reason = serializers.CharField()
    effect = serializers.FloatField(allow_null=True, help_text="On ER, in tCO2.")
    compared_with = serializers.CharField()


class TraceSerializer(serializers.Serializer):
    claim = serializers.IntegerField(help_text="The id of the figure that all others lead to.")
    totals = _ids()
    vintages = VintageSerializer(many=True)
    adjustments = EffectSerializer(many=True)


class FigureSerializer(serializers.Serializer):
    id = serializers.IntegerField()
    symbol = serializers.CharField()
    name = serializers.CharField()
    scope = serializers.CharField(allow_blank=True, help_text="Whose quantity it is.")
    equation_number = serializers.CharField(allow_blank=True)
    unit = serializers.CharField(allow_blank=True)
    value = serializers.FloatField(allow_null=True, help_text="A column has `rows` instead.")
    rows = serializers.IntegerField(allow_null=True)
    is_readings = serializers.BooleanField()


class StepSerializer(FigureSerializer):
    equation = serializers.CharField(allow_null=True)
    with_values = serializers.CharField(allow_null=True)
    mathml = serializers.CharField(allow_null=True)
    inputs = FigureSerializer(many=True)
    ruling = RulingSerializer(allow_null=True)
    provenance = Document(
        help_text="For an input: its place in the case, source, meters and files."
    )


class RowSerializer(serializers.Serializer):
    name = serializers.CharField()
    start = Moment(allow_null=True)
    end = Moment(allow_null=True)
    value = serializers.FloatField(allow_null=True)
    table = serializers.CharField(allow_null=True, help_text="For readings: ask `file/` for it.")
    file = serializers.CharField(allow_null=True)
    cell = serializers.CharField(allow_null=True)


class FigureQuery(StrictSerializer):
    symbol = serializers.CharField(required=False)
    scope = serializers.CharField(required=False)
    equation_number = serializers.CharField(required=False)


class TableQuery(StrictSerializer):
    table = serializers.CharField()


def _figure(result: Result, node: Node) -> dict[str, Any]:
    assert node.label is not None
    return vars(node.label) | {
        "id": result.ids[node],
        "equation_number": node.label.equation,
        "unit": node.unit.text,
        "value": finite(node.value) if node.axis is None else None,
        "rows": None if node.axis is None else len(node.axis),
        "is_readings": node.op == "readings",
    }


def _row(node: Node, index: int) -> dict[str, Any]:
    row: dict[str, Any] = {"name": node.rows.describe(index), "value": finite(node.values[index])}
    row |= moments_of(node.rows.row(index)) if node.rows.is_time else {}
    if node.op == "readings":
        part = node.detail["parts"][node.indices["part"][index]]
        row |= part | {"cell": f"{part['letter']}{node.indices['row'][index]}"}
    return row


class _OfResult(ApiView):
    def result(self) -> Result:
        raise NotImplementedError

    def node(self, result: Result, node_id: int) -> Node:
        if node_id >= len(result.nodes) or result.nodes[node_id].label is None:
            raise Http404
        return result.nodes[node_id]


class Trace(_OfResult):
    @operation(gives=TraceSerializer)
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


class Figures(_OfResult):
    @operation(query=FigureQuery, lists=FigureSerializer)
    def get(self, **_: int) -> Any:
        """List the figures, in the order of calculation."""
        result = self.result()
        figures = (_figure(result, node) for node in result.nodes if node.label)
        return [figure for figure in figures if self.query.items() <= figure.items()]


class Figure(_OfResult):
    @operation(gives=StepSerializer)
    def get(self, node_id: int, **_: int) -> Any:
        """Get a figure with its equation and inputs."""
        result = self.result()
        node = self.node(result, node_id)
        step = _figure(result, node) | {
            "inputs": [_figure(result, term) for term in terms(node)],
            "provenance": node.detail,
        }
        notations = {
            "equation": PlainText(),
            "with_values": PlainText(with_values=True),
            "mathml": MathML(),
        }
        is_calculated = node.op == "named"
        return step | {k: n.equation(node) if is_calculated else None for k, n in notations.items()}


class Rows(_OfResult):
    @operation(lists=RowSerializer)
    def get(self, node_id: int, **_: int) -> Any:
        """List a column's rows. Readings name their file and cell."""
        node = self.node(self.result(), node_id)
        count = 0 if node.axis is None else len(node.axis)
        return Lazily(range(count), lambda index: _row(node, index))


def routes(prefix: str, owner: type[ApiView], name: str) -> list[URLPattern]:
    """`owner` checks access, and has the method `result`."""
    figure = "figures/<int:node_id>/"
    views = {"trace/": Trace, "figures/": Figures, figure: Figure, f"{figure}rows/": Rows}
    return [
        path(
            prefix + route,
            variant(name.title() + view.__name__, owner, view),
            name=f"api-{name}-{view.__name__.lower()}",
        )
        for route, view in views.items()
    ]
