"""A result as plain data: a zip of `trace.json` and one Parquet file for each axis."""

import io
import json
import zipfile
from dataclasses import asdict
from typing import Any

import numpy as np
import polars as pl

from calculations.equations import Axis, Label, Node, Ruling, Span
from calculations.results.exhibits import ColumnTable, Curve, Exhibit, FigureTable, Plot, nodes_of
from calculations.results.result import AdjustmentEffect, Remark, Result, VintageResult
from calculations.units import Unit

TRACE_FORMAT = 1
# Their arguments are columns in their own right, in a workbook too.
ROW_CHANGING_OPS = ("sum", "mean", "highest", "lowest", "pick")
_NOT_KEPT = np.empty(0)
_HEADING = ("title", "methodology", "engine_version", "input_hash")


def kept_columns(result: Result) -> set[Node]:
    """The columns whose values are stored. The others are only parts of an equation."""
    kept = {n for v in result.vintages for exhibit in v.exhibits for n in nodes_of(exhibit)}
    for node in result.nodes:
        if node.label or node.op in (*ROW_CHANGING_OPS, "steam"):
            kept.add(node)
        if node.op in (*ROW_CHANGING_OPS, "steam"):
            kept.update(node.args)
    return {node for node in kept if node.axis is not None}


def write_trace(result: Result) -> bytes:
    ids, kept = result.ids, kept_columns(result)
    axes = {node.axis.key: node.axis for node in result.nodes if node.axis is not None}
    frames: dict[str, dict[str, Any]] = {
        key: {"start": axis.starts, "end": axis.ends} for key, axis in axes.items()
    }
    for node in kept:
        columns = {f"{ids[node]}.{name}": array for name, array in node.indices.items()}
        frames[node.rows.key] |= {str(ids[node]): node.values, **columns}
    document = {
        "format": TRACE_FORMAT,
        **{key: getattr(result, key) for key in _HEADING},
        "span": asdict(result.span),
        "totals": {name: ids[node] for name, node in result.totals.items()},
        "claim": ids[result.claim],
        "remarks": [asdict(remark) for remark in result.remarks],
        "estimate": None if result.estimate is None else ids[result.estimate],
        "adjustments": [asdict(adjustment) for adjustment in result.adjustments],
        "vintages": [_plain_vintage(vintage, ids) for vintage in result.vintages],
        "axes": {key: {"zone": axis.zone, "labels": axis.labels} for key, axis in axes.items()},
        "nodes": [_plain_node(node, ids) for node in result.nodes],
    }
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        text = json.dumps(document, ensure_ascii=False, allow_nan=False)
        archive.writestr(zipfile.ZipInfo("trace.json"), text, zipfile.ZIP_DEFLATED)
        for key, frame in frames.items():
            with archive.open(zipfile.ZipInfo(f"{key}.parquet"), "w") as member:
                pl.DataFrame(dict(sorted(frame.items()))).write_parquet(member, compression="lz4")
    return stream.getvalue()


def read_trace(data: bytes) -> Result:
    """The stored result. Its nodes are for showing: their units do no arithmetic."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        document = json.loads(archive.read("trace.json"))
        frames = {key: pl.read_parquet(archive.read(f"{key}.parquet")) for key in document["axes"]}
    axes = {key: _axis(frames[key], **about) for key, about in document["axes"].items()}
    nodes: list[Node] = []
    for plain in document["nodes"]:
        nodes.append(_node(plain, nodes, axes, frames))
    return Result(
        **{key: document[key] for key in _HEADING},
        span=Span(**document["span"]),
        vintages=[_vintage(plain, nodes) for plain in document["vintages"]],
        totals={name: nodes[position] for name, position in document["totals"].items()},
        claim=nodes[document["claim"]],
        remarks=[Remark(**_placed(plain)) for plain in document["remarks"]],
        estimate=None if document["estimate"] is None else nodes[document["estimate"]],
        adjustments=[AdjustmentEffect(**_placed(a)) for a in document["adjustments"]],
    )


def _placed(plain: dict[str, Any]) -> dict[str, Any]:
    span = plain.get("span")
    return plain | {"path": tuple(plain["path"]), "span": span and Span(**span)}


def _plain_node(node: Node, ids: dict[Node, int]) -> dict[str, Any]:
    plain: dict[str, Any] = {"op": node.op, "unit": node.unit.text}
    plain |= {"value": node.value} if node.axis is None else {"axis": node.axis.key}
    optional = {
        "args": [ids[arg] for arg in node.args],
        "label": node.label and asdict(node.label),
        "detail": node.detail,
        "indices": list(node.indices),
    }
    return plain | {key: value for key, value in optional.items() if value}


def _axis(frame: pl.DataFrame, zone: str, labels: list[str] | None) -> Axis:
    starts, ends = frame["start"].to_numpy(), frame["end"].to_numpy()
    return Axis(starts, ends, zone, None if labels is None else tuple(labels))


def _node(
    plain: dict[str, Any], nodes: list[Node], axes: dict[str, Axis], frames: dict[str, pl.DataFrame]
) -> Node:
    label = None
    if about := plain.get("label"):
        label = Label(**about | {"ruling": about["ruling"] and Ruling(**about["ruling"])})
    axis, values, indices = None, np.array(plain.get("value", 0.0)), {}
    if key := plain.get("axis"):
        frame, column = frames[key], str(len(nodes))
        axis, values = axes[key], frame[column].to_numpy() if column in frame else _NOT_KEPT
        indices = {name: frame[f"{column}.{name}"].to_numpy() for name in plain.get("indices", ())}
    args = tuple(nodes[position] for position in plain.get("args", ()))
    in_unit = Unit(plain["unit"], None)
    return Node(plain["op"], args, in_unit, values, axis, label, plain.get("detail", {}), indices)


def _plain_vintage(vintage: VintageResult, ids: dict[Node, int]) -> dict[str, Any]:
    return {
        "span": asdict(vintage.span),
        "figures": {name: ids[node] for name, node in vintage.figures.items()},
        "monthly": vintage.monthly,
        "exhibits": [_flatten(exhibit, ids) for exhibit in vintage.exhibits],
    }


def _vintage(plain: dict[str, Any], nodes: list[Node]) -> VintageResult:
    figures = {name: nodes[position] for name, position in plain["figures"].items()}
    exhibits: list[Exhibit] = _inflate(plain["exhibits"], nodes)
    return VintageResult(Span(**plain["span"]), figures, plain["monthly"], exhibits)


_SHAPES: dict[str, type] = {s.__name__: s for s in (ColumnTable, Curve, FigureTable, Plot)}


def _flatten(item: Any, ids: dict[Node, int]) -> Any:
    if isinstance(item, Node):
        return {"node": ids[item]}
    if type(item).__name__ in _SHAPES:
        parts = {key: _flatten(value, ids) for key, value in vars(item).items()}
        return {"shape": type(item).__name__, "parts": parts}
    return [_flatten(part, ids) for part in item] if isinstance(item, list | tuple) else item


def _inflate(item: Any, nodes: list[Node]) -> Any:
    if isinstance(item, dict) and "node" in item:
        return nodes[item["node"]]
    if isinstance(item, dict):
        return _SHAPES[item["shape"]](**{k: _inflate(v, nodes) for k, v in item["parts"].items()})
    return [_inflate(part, nodes) for part in item] if isinstance(item, list) else item
