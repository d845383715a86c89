"""A result as plain data: a zip of `trace.json` and one Parquet file for each axis.

Every key of the format is written out here and in `trace_records`, and none comes from a Python
name. Stored runs and packages hold these keys for good, so they never change.
"""

import io
import json
import zipfile
from typing import IO, Any

import numpy as np
import polars as pl

from calculations.equations import Axis, Node
from calculations.results import trace_records as records
from calculations.results.exhibits import nodes_of
from calculations.results.result import Remark, Result
from calculations.units import Unit

TRACE_FORMAT = 1
# The arguments of these operations are columns in their own right, in a workbook too.
ROW_CHANGING_OPS = ("sum", "mean", "highest", "lowest", "pick")
_DOCUMENT = "trace.json"
_NOT_KEPT = np.empty(0)


def kept_columns(result: Result) -> set[Node]:
    """The columns whose values are stored. The others are only parts of an equation."""
    exhibits = (exhibit for vintage in result.vintages for exhibit in vintage.exhibits)
    kept = {node for exhibit in exhibits for node in nodes_of(exhibit)}
    for node in result.nodes:
        if node.label:
            kept.add(node)
        if node.op in ROW_CHANGING_OPS or node.op == "steam":
            kept.add(node)
            kept.update(node.args)
    return {node for node in kept if node.axis is not None}


def write_trace(result: Result) -> bytes:
    stream = io.BytesIO()
    write_trace_to(stream, result)
    return stream.getvalue()


def write_trace_to(stream: IO[bytes], result: Result) -> None:
    ids = result.ids
    keys = _axis_keys(result)
    axes = {key: axis for axis, key in keys.items()}
    frames: dict[str, dict[str, Any]] = {
        key: {"start": axis.starts, "end": axis.ends} for key, axis in axes.items()
    }
    for node in kept_columns(result):
        frame = frames[keys[node.rows]]
        frame[str(ids[node])] = node.values
        for name, indices in node.indices.items():
            frame[f"{ids[node]}.{name}"] = indices
    document = {
        "format": TRACE_FORMAT,
        "title": result.title,
        "methodology": result.methodology,
        "engine_version": result.engine_version,
        "input_hash": result.input_hash,
        "span": records.write_span(result.span),
        "totals": {name: ids[node] for name, node in result.totals.items()},
        "claim": ids[result.claim],
        "remarks": [records.write_remark(remark) for remark in result.remarks],
        "estimate": None if result.estimate is None else ids[result.estimate],
        "adjustments": [records.write_adjustment(effect) for effect in result.adjustments],
        "vintages": [records.write_vintage(vintage, ids) for vintage in result.vintages],
        "axes": {key: {"zone": axis.zone, "labels": axis.labels} for key, axis in axes.items()},
        "nodes": [_write_node(node, ids, keys) for node in result.nodes],
    }
    if result.shutdowns:
        document["shutdowns"] = [records.write_shutdown(each) for each in result.shutdowns]
    if result.shutdowns_outside:
        document["shutdowns_outside"] = list(map(records.write_span, result.shutdowns_outside))
    if result.programme:
        document["programme"] = result.programme
    if result.late_calibrations:
        document["late_calibrations"] = list(map(records.write_late, result.late_calibrations))
    if result.factor_effects:
        document["factor_effects"] = list(map(records.write_factor_effect, result.factor_effects))
    if result.comparisons:
        document["comparisons"] = list(map(records.write_comparison, result.comparisons))
    with zipfile.ZipFile(stream, "w") as archive:
        text = json.dumps(document, ensure_ascii=False, allow_nan=False)
        archive.writestr(zipfile.ZipInfo(_DOCUMENT), text, zipfile.ZIP_DEFLATED)
        for key, frame in frames.items():
            with archive.open(zipfile.ZipInfo(f"{key}.parquet"), "w") as member:
                pl.DataFrame(dict(sorted(frame.items()))).write_parquet(member, compression="lz4")


def read_trace(data: bytes) -> Result:
    """The stored result. Its nodes are for showing: their units do no arithmetic."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        document = json.loads(archive.read(_DOCUMENT))
        frames = {key: pl.read_parquet(archive.read(f"{key}.parquet")) for key in document["axes"]}
    axes = {key: _read_axis(record, frames[key]) for key, record in document["axes"].items()}
    nodes: list[Node] = []
    for record in document["nodes"]:
        nodes.append(_read_node(record, nodes, axes, frames))
    return Result(
        title=document["title"],
        methodology=document["methodology"],
        engine_version=document["engine_version"],
        input_hash=document["input_hash"],
        span=records.read_span(document["span"]),
        vintages=[records.read_vintage(record, nodes) for record in document["vintages"]],
        totals={name: nodes[position] for name, position in document["totals"].items()},
        claim=nodes[document["claim"]],
        remarks=[records.read_remark(record) for record in document["remarks"]],
        estimate=None if document["estimate"] is None else nodes[document["estimate"]],
        adjustments=[records.read_adjustment(record) for record in document["adjustments"]],
        # Release 0.1.0 wrote no such key.
        shutdowns=[records.read_shutdown(record) for record in document.get("shutdowns", [])],
        shutdowns_outside=list(map(records.read_span, document.get("shutdowns_outside", []))),
        late_calibrations=list(map(records.read_late, document.get("late_calibrations", []))),
        factor_effects=list(map(records.read_factor_effect, document.get("factor_effects", []))),
        comparisons=list(map(records.read_comparison, document.get("comparisons", []))),
        programme=document.get("programme", ""),
    )


def read_remarks(data: bytes) -> list[Remark]:
    """The remarks of a stored result, without the cost of reading its columns."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        document = json.loads(archive.read(_DOCUMENT))
    return [records.read_remark(record) for record in document["remarks"]]


def _axis_keys(result: Result) -> dict[Axis, str]:
    """Many axes have the same rows, and comparing them is far quicker than hashing each."""
    keys: dict[Axis, str] = {}
    last_alike: dict[tuple[int, int], Axis] = {}
    for axis in dict.fromkeys(node.axis for node in result.nodes if node.axis is not None):
        outline = len(axis), axis.span.start
        earlier = last_alike.get(outline)
        is_same = earlier is not None and earlier.has_rows_of(axis)
        keys[axis] = keys[last_alike[outline]] if is_same else axis.key
        last_alike[outline] = axis
    return keys


def _write_node(node: Node, ids: dict[Node, int], axis_keys: dict[Axis, str]) -> records.Record:
    record: records.Record = {"op": node.op, "unit": node.unit.text}
    if node.axis is None:
        record["value"] = node.value
    else:
        record["axis"] = axis_keys[node.axis]
    optional = {
        "args": [ids[arg] for arg in node.args],
        "label": node.label and records.write_label(node.label),
        "detail": node.detail,
        "indices": list(node.indices),
    }
    return record | {key: value for key, value in optional.items() if value}


def _read_axis(record: records.Record, frame: pl.DataFrame) -> Axis:
    return Axis(
        starts=frame["start"].to_numpy(),
        ends=frame["end"].to_numpy(),
        zone=record["zone"],
        labels=None if record["labels"] is None else tuple(record["labels"]),
    )


def _read_node(
    record: records.Record,
    earlier_nodes: list[Node],
    axes: dict[str, Axis],
    frames: dict[str, pl.DataFrame],
) -> Node:
    axis = None
    values = np.array(record.get("value", 0.0))
    indices = {}
    if key := record.get("axis"):
        axis = axes[key]
        frame = frames[key]
        column = str(len(earlier_nodes))
        values = frame[column].to_numpy() if column in frame else _NOT_KEPT
        indices = {name: frame[f"{column}.{name}"].to_numpy() for name in record.get("indices", ())}
    return Node(
        op=record["op"],
        args=tuple(earlier_nodes[position] for position in record.get("args", ())),
        unit=Unit(record["unit"], None),
        values=values,
        axis=axis,
        label=records.read_label(record["label"]) if "label" in record else None,
        detail=record.get("detail", {}),
        indices=indices,
    )
