"""Lay filled and corrected rows over a series' readings."""

import numpy as np

from calculations.equations import Axis, Node, join
from calculations.metering.rows import overlapping


def overlaid(layers: list[Node]) -> Node:
    """All the layers' rows. A row gives way to any row of a later layer that overlaps it."""
    layers = [layer for layer in layers if len(layer.rows)] or layers[:1]
    if len(layers) == 1:
        return layers[0]
    starts = ends = sources = indices = np.empty(0, np.int64)
    for position, layer in enumerate(layers):
        is_kept = ~overlapping(Axis(starts, ends), layer.rows)
        starts = np.append(starts[is_kept], layer.rows.starts)
        ends = np.append(ends[is_kept], layer.rows.ends)
        sources = np.append(sources[is_kept], np.full(len(layer.rows), position))
        indices = np.append(indices[is_kept], np.arange(len(layer.rows)))
    order = np.argsort(starts, kind="stable")
    axis = Axis(starts[order], ends[order], layers[0].rows.zone)
    return join(layers, sources[order], indices[order], axis)
