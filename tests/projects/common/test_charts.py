"""The charts of pages. Heights are worked out by hand: 8 pixels above the plot, 24 below it."""

from django.utils import translation

from projects.common.chart_layout import ChartLayout
from projects.common.charts import Chart, ChartColumn, ChartSeries
from projects.templatetags.charts import draw_chart


def chart_of(*series, **options):
    columns = tuple(ChartColumn(f"c{n}") for n in range(len(series[0].values)))
    return Chart("Title", "Column", columns, series, height=232, **options)


def test_bars_stack_up_from_zero_and_negative_ones_down():
    layout = ChartLayout(
        chart_of(ChartSeries("a", (100, -100)), ChartSeries("b", (200, 100), colour="2"))
    )

    assert [label for _y, label, _is_zero in layout.ticks] == ["−100", "0", "100", "200", "300"]
    assert [(bar.y, bar.height) for bar in layout.bars] == [
        (108, 50),
        (158, 50),
        (8, 100),
        (108, 50),
    ]


def test_bars_that_are_not_stacked_stand_side_by_side():
    chart = chart_of(ChartSeries("a", (400,)), ChartSeries("b", (200,)), is_stacked=False)

    assert [bar[1:] for bar in ChartLayout(chart).bars] == [(43, 8, 7, 200), (50, 108, 7, 100)]


def test_a_missing_value_breaks_a_line_and_a_lone_value_is_a_dot():
    layout = ChartLayout(chart_of(ChartSeries("a", (0, 400, None, 200), "line")))

    assert [each[1:] for each in layout.segments] == [(12.5, 208, 37.5, 8), (87.5, 108, 87.5, 108)]


def test_a_tip_tells_zero_from_no_figure():
    layout = ChartLayout(chart_of(ChartSeries("a", (0, None, -1234.4))))

    assert [slot.tip for slot in layout.slots] == ["c0\na: 0 tCO₂e", "c1", "c2\na: −1,234 tCO₂e"]


def test_names_stay_text_and_coordinates_keep_their_points_in_any_language():
    with translation.override("de"):
        drawn = draw_chart(chart_of(ChartSeries('<b>"', (1, 2, 3, 4))))

    assert "<b>" not in drawn
    assert 'x="12.5%"' in drawn


def test_three_years_of_months_are_labelled_in_january_and_july():
    columns = tuple(ChartColumn(f"{n % 12 + 1:03} {2023 + n // 12}") for n in range(36))
    layout = ChartLayout(Chart("Title", "Month", columns, (ChartSeries("a", (1,) * 36),)))

    rooms = {position: slot.label_room for position, slot in enumerate(layout.slots)}
    assert [position for position, room in rooms.items() if room] == [0, 6, 12, 18, 24, 30]
    assert [position for position, room in rooms.items() if room == "always"] == [0, 12, 24]
