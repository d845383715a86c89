"""The kinds of disclosure that open files or calculate. A worker finds and stores them."""

from dataclasses import replace

from calculations import ENGINE_VERSION
from calculations.cases.document import hash_document
from calculations.results.result import Result
from projects.adjustments.models import Adjustment
from projects.english import in_english
from projects.periods.models import Period
from projects.readings.models import Feed
from reports.disclosures.already_shown import (
    listed_about,
    pays_more_than_shown,
    share_a_topic,
    shown_with,
    topics_of,
)
from reports.disclosures.inquiry import Inquiry
from reports.disclosures.kinds import (
    above_earlier_version,
    adjusted_readings,
    baseline_extended,
    calculated_not_measured,
    cells_left_out,
    change_rejected,
    combined_changes,
    corrected_above_invoices,
    counter_corrected,
    crediting_period_changed,
    deduction_removed,
    future_days,
    mapping_changed,
    mend_overridden,
    mend_withdrawn,
    meter_changed,
    meter_changed_early,
    new_years_value,
    open_year,
    outside_readings,
    parameter_changed,
    programme_changed,
    readings_repeated,
    replaced_readings,
    setting_changed,
    shutdown_withdrawn,
    shutdowns,
    treatment_left_behind,
    treatment_withdrawn,
    uncovered_days,
    uncredited_days,
    unlike_earlier,
)
from reports.disclosures.shapes import Disclosure
from reports.disclosures.silenced_warnings import with_tonnes_at_stake
from reports.disclosures.what_if import WhatIf
from reports.disclosures.wording import disclosure

# These changes go on raising the claims of later periods.
_LASTING_KINDS = (
    meter_changed,
    parameter_changed,
    setting_changed,
    new_years_value,
    mapping_changed,
    baseline_extended,
)
_BEYOND_LATER_EDITS = "The tonnes leave out those of the later edits, which are disclosed apart."
_KINDS = (
    replaced_readings,
    mend_withdrawn,
    mend_overridden,
    corrected_above_invoices,
    treatment_withdrawn,
    treatment_left_behind,
    deduction_removed,
    change_rejected,
    programme_changed,
    open_year,
    future_days,
    uncovered_days,
    uncredited_days,
    outside_readings,
    crediting_period_changed,
    calculated_not_measured,
    unlike_earlier,
    shutdowns,
    shutdown_withdrawn,
    counter_corrected,
    readings_repeated,
    cells_left_out,
)


@in_english()
def survey(inquiry: Inquiry, result: Result, *, may_calculate: bool) -> list[Disclosure]:
    what_if = WhatIf(inquiry, may_calculate)
    longer = inquiry.for_lasting_changes()
    longer_what_if = what_if if longer is inquiry else replace(what_if, inquiry=longer)
    disclosed = [
        *(each for kind in _LASTING_KINDS for each in kind.find(longer, longer_what_if)),
        *(each for kind in _KINDS for each in kind.find(inquiry, what_if)),
        *adjusted_readings.find(inquiry, result),
    ]
    disclosed += _paying_only_now(longer, may_calculate, disclosed)
    disclosed += list(meter_changed_early.find(inquiry, what_if, disclosed))
    disclosed += list(combined_changes.find(inquiry, what_if, disclosed))
    disclosed += list(above_earlier_version.find(inquiry, what_if, disclosed))
    return with_tonnes_at_stake(what_if, disclosed)


def _paying_only_now(
    inquiry: Inquiry, may_calculate: bool, disclosed: list[Disclosure]
) -> list[Disclosure]:
    """Changes that earlier DOEs were shown with few tonnes or none, and that add more now."""
    paying: list[Disclosure] = []
    for verified in reversed(inquiry.ever_verified):
        shown = [topic for topics, _tonnes in shown_with(inquiry, verified) for topic in topics]
        if not shown:
            continue
        earlier = inquiry.reopening(verified)
        what_if = WhatIf(earlier, may_calculate, own_days_only=True)
        for each in (each for kind in _LASTING_KINDS for each in kind.find(earlier, what_if)):
            topics = topics_of(each["code"], each["subject"])
            if each["tonnes"] is None or not share_a_topic(inquiry, shown, topics):
                continue
            # A small edit in this period mustn't hide a large one before it.
            listed = listed_about([*disclosed, *paying], topics)
            tonnes = each["tonnes"] - sum(max(other["tonnes"] or 0.0, 0.0) for other in listed)
            if not pays_more_than_shown(inquiry, tonnes, topics):
                continue
            subject = f"early {verified.pk} {each['subject']}"
            lines = [each["text"], _BEYOND_LATER_EDITS]
            rest = disclosure(each["code"], subject, each["title"], lines, tonnes)
            paying.append(rest if listed else each)
    return paying


def basis_of(inquiry: Inquiry) -> str:
    """A hash of all that can change a survey while the case stays the same."""
    project = inquiry.project
    feeds = Feed.objects.filter(upload__project=project, start__lt=inquiry.span.end)
    adjustments = Adjustment.objects.filter(series__project=project)
    earlier = project.periods.filter(start__lte=inquiry.period.start)
    records: dict[str, object] = {
        "engine": ENGINE_VERSION,
        "inputs": project.input_states.values_list("pk", flat=True).last(),
        "feeds": list(feeds.order_by("pk").values_list("pk", "upload__state")),
        "batches": project.batches.filter(replaced__gt=0).count(),
        "adjustments": list(adjustments.values_list("pk", "withdrawal_reason")),
        "periods": list(earlier.values_list("start", "end", "recorded_reductions")),
        "submitted": list(earlier.exclude(pk=inquiry.period.pk).values_list("submitted")),
        "verified": [period.pk for period in inquiry.verified],
    }
    if rejected := change_rejected.rejected_changes(inquiry):
        records["rejected changes"] = [change.pk for change in rejected]
    if versions := inquiry.period.submissions.exclude(calculation=inquiry.calculation).count():
        records["other versions"] = versions
    if withdrawn := project.shutdowns.exclude(withdrawal_reason="").count():
        records["withdrawn shutdowns"] = withdrawn
    if inquiry.renewed:
        before = Period.objects.filter(project__in=inquiry.renewed).order_by("start")
        records["renewed"] = list(before.values_list("start", "end", "state"))
        loaded = Feed.objects.filter(
            upload__project__in=inquiry.renewed, end__gt=inquiry.span.start
        )
        if count := loaded.count():
            records["loaded before the renewal"] = count
    return hash_document({name: repr(value) for name, value in records.items()})
