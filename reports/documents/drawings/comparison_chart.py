"""A disclosure's chart: this period's months beside the verified ones."""

import math
from datetime import date

from reports.disclosures.shapes import Comparison
from reports.documents.drawings import charts
from reports.documents.drawings.charts import Chart, Layer

_MOST_TICKS = 9


def comparison_chart(comparison: Comparison) -> Chart:
    verified, claimed = comparison["verified"], comparison["claimed"]
    months = sorted(verified | claimed)
    values = [*verified.values(), *claimed.values()]
    y, y_ticks = charts.rounded_axis(values, charts.BOTTOM, charts.TOP)
    slot = (charts.RIGHT - charts.LEFT) / len(months)
    x = {month: round(charts.LEFT + slot * (n + 0.5), 1) for n, month in enumerate(months)}
    edges = (charts.LEFT, charts.RIGHT)
    average = y(sum(verified.values()) / len(verified))
    layers = [
        Layer(name, colour, "marked", points=[(x[month], y(value)) for month, value in own.items()])
        for name, colour, own in (
            ("Verified months", charts.DARK, verified),
            ("This period", charts.ORANGE, claimed),
        )
    ]
    layers.append(
        Layer("Verified average", charts.GREY, "dashed", points=[(edge, average) for edge in edges])
    )
    x_ticks = [(x[month], f"{date.fromisoformat(f'{month}-01'):%b %Y}") for month in months]
    x_ticks = x_ticks[:: math.ceil(len(months) / _MOST_TICKS)]
    title = "This period's months beside the verified months"
    return Chart(title, "", comparison["unit"], x_ticks, y_ticks, layers)
