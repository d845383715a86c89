"""The records of `trace.json`. The quoted keys are the stored format, and never change."""

from typing import Any

from calculations.equations import Label, Node, Ruling, Span
from calculations.results.exhibits import ColumnTable, Curve, Exhibit, FigureTable, Plot
from calculations.results.result import (
    AdjustmentEffect,
    Comparison,
    FactorEffect,
    LateCalibration,
    Remark,
    Shutdown,
    VintageResult,
)

Record = dict[str, Any]


def write_span(span: Span) -> Record:
    return {"start": span.start, "end": span.end, "zone": span.zone}


def read_span(record: Record) -> Span:
    return Span(start=record["start"], end=record["end"], zone=record["zone"])


def write_label(label: Label) -> Record:
    ruling = label.ruling
    return {
        "symbol": label.symbol,
        "name": label.name,
        "equation": label.equation,
        "scope": label.scope,
        "ruling": ruling and {"title": ruling.title, "text": ruling.text},
    }


def read_label(record: Record) -> Label:
    ruling = record["ruling"]
    return Label(
        symbol=record["symbol"],
        name=record["name"],
        equation=record["equation"],
        scope=record["scope"],
        ruling=ruling and Ruling(title=ruling["title"], text=ruling["text"]),
    )


def write_remark(remark: Remark) -> Record:
    return {
        "level": remark.level,
        "text": remark.text,
        "path": remark.path,
        "code": remark.code,
        "span": remark.span and write_span(remark.span),
    }


def read_remark(record: Record) -> Remark:
    return Remark(
        level=record["level"],
        text=record["text"],
        path=tuple(record["path"]),
        code=record["code"],
        span=record["span"] and read_span(record["span"]),
    )


def write_adjustment(adjustment: AdjustmentEffect) -> Record:
    return {
        "path": adjustment.path,
        "position": adjustment.position,
        "label": adjustment.label,
        "kind": adjustment.kind,
        "method": adjustment.method,
        "span": write_span(adjustment.span),
        "reason": adjustment.reason,
        "evidence": adjustment.evidence,
        "author": adjustment.author,
        "effect": adjustment.effect,
        "compared_with": adjustment.compared_with,
    }


def read_adjustment(record: Record) -> AdjustmentEffect:
    return AdjustmentEffect(
        path=tuple(record["path"]),
        position=record["position"],
        label=record["label"],
        kind=record["kind"],
        method=record["method"],
        span=read_span(record["span"]),
        reason=record["reason"],
        evidence=record["evidence"],
        author=record["author"],
        effect=record["effect"],
        compared_with=record["compared_with"],
    )


def write_late(late: LateCalibration) -> Record:
    return {
        "meter": late.meter,
        "span": write_span(late.span),
        "percent": late.percent,
        "directions": late.directions,
        "effect": late.effect,
    }


def read_late(record: Record) -> LateCalibration:
    return LateCalibration(
        meter=record["meter"],
        span=read_span(record["span"]),
        percent=record["percent"],
        directions=record["directions"],
        effect=record["effect"],
    )


def write_factor_effect(effect: FactorEffect) -> Record:
    return {
        "path": effect.path,
        "percent": effect.percent,
        "if_lower": effect.if_lower,
        "if_higher": effect.if_higher,
    }


def read_factor_effect(record: Record) -> FactorEffect:
    return FactorEffect(
        path=tuple(record["path"]),
        percent=record["percent"],
        if_lower=record["if_lower"],
        if_higher=record["if_higher"],
    )


def write_comparison(comparison: Comparison) -> Record:
    return {
        "path": comparison.path,
        "record": comparison.record,
        "unit": comparison.unit,
        "spans": [write_span(span) for span in comparison.spans],
        "main": comparison.main,
        "other": comparison.other,
    }


def read_comparison(record: Record) -> Comparison:
    return Comparison(
        path=tuple(record["path"]),
        record=record["record"],
        unit=record["unit"],
        spans=[read_span(span) for span in record["spans"]],
        main=record["main"],
        other=record["other"],
    )


def write_shutdown(shutdown: Shutdown) -> Record:
    return {"span": write_span(shutdown.span), "reason": shutdown.reason}


def read_shutdown(record: Record) -> Shutdown:
    return Shutdown(span=read_span(record["span"]), reason=record["reason"])


def write_vintage(vintage: VintageResult, ids: dict[Node, int]) -> Record:
    return {
        "span": write_span(vintage.span),
        "figures": {name: ids[node] for name, node in vintage.figures.items()},
        "monthly": vintage.monthly,
        "exhibits": [_write_exhibit(exhibit, ids) for exhibit in vintage.exhibits],
    }


def read_vintage(record: Record, nodes: list[Node]) -> VintageResult:
    return VintageResult(
        span=read_span(record["span"]),
        figures={name: nodes[position] for name, position in record["figures"].items()},
        monthly=record["monthly"],
        exhibits=[_read_exhibit(exhibit, nodes) for exhibit in record["exhibits"]],
    )


def _write_exhibit(exhibit: Exhibit, ids: dict[Node, int]) -> Record:
    parts: Record = {"title": exhibit.title, "caption": exhibit.caption}
    if isinstance(exhibit, FigureTable):
        parts["headings"] = exhibit.headings
        parts["rows"] = [[name, _write_links(row, ids)] for name, row in exhibit.rows]
        return {"shape": "FigureTable", "parts": parts}
    if isinstance(exhibit, ColumnTable):
        parts["columns"] = _write_links(exhibit.columns, ids)
        return {"shape": "ColumnTable", "parts": parts}
    parts["x_label"] = exhibit.x_label
    parts["y_label"] = exhibit.y_label
    parts["curves"] = [_write_curve(curve, ids) for curve in exhibit.curves]
    return {"shape": "Plot", "parts": parts}


def _read_exhibit(record: Record, nodes: list[Node]) -> Exhibit:
    parts = record["parts"]
    title, caption = parts["title"], parts["caption"]
    match record["shape"]:
        case "FigureTable":
            rows = [(name, _read_links(links, nodes)) for name, links in parts["rows"]]
            return FigureTable(title, caption, parts["headings"], rows)
        case "ColumnTable":
            return ColumnTable(title, caption, _read_links(parts["columns"], nodes))
        case "Plot":
            curves = [_read_curve(curve, nodes) for curve in parts["curves"]]
            return Plot(title, caption, parts["x_label"], parts["y_label"], curves)
    raise ValueError(f"The trace has an exhibit of the unknown shape {record['shape']!r}.")


def _write_curve(curve: Curve, ids: dict[Node, int]) -> Record:
    parts = {
        "name": curve.name,
        "style": curve.style,
        "y": {"node": ids[curve.y]},
        "x": None if curve.x is None else {"node": ids[curve.x]},
        "only": None if curve.only is None else {"node": ids[curve.only]},
    }
    return {"shape": "Curve", "parts": parts}


def _read_curve(record: Record, nodes: list[Node]) -> Curve:
    parts = record["parts"]
    return Curve(
        name=parts["name"],
        style=parts["style"],
        y=nodes[parts["y"]["node"]],
        x=parts["x"] and nodes[parts["x"]["node"]],
        only=parts["only"] and nodes[parts["only"]["node"]],
    )


def _write_links(linked: list[Node], ids: dict[Node, int]) -> list[Record]:
    return [{"node": ids[node]} for node in linked]


def _read_links(links: list[Record], nodes: list[Node]) -> list[Node]:
    return [nodes[link["node"]] for link in links]
