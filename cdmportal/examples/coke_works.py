"""The ACM0012 example's last three years: one verified, one under review, one just ended."""

import re
from datetime import date, timedelta
from pathlib import Path

from dateutil.relativedelta import relativedelta

from cdmportal.examples.registering import register_example
from cdmportal.examples.report_texts import write_report_texts
from cdmportal.examples.verifying import People, submit_for_review, verify
from projects.adjustments.services import add_adjustment
from projects.cases.calculating import request_calculation
from projects.inputs.monitored import monitored_in
from projects.periods.models import Period
from projects.periods.services import open_period
from projects.plant.models import Meter
from projects.plant.services import save_entry
from projects.project.models import Project
from projects.project.services import save_frame
from reports.verification.findings import services as findings
from reports.verification.findings.subjects import subjects_in

FOLDER_NAME = "acm0012"
_YEAR = relativedelta(years=1)
_MONTH = relativedelta(months=1)


def remove_a_diesel_reading(folder: Path, today: date) -> None:
    """The history then treats the gap."""
    path = folder / "fuel-monthly.csv"
    path.write_text(
        re.sub(rf"({_month_of_gap(today):%Y-%m},[\d.]+,)[\d.]+", r"\1", path.read_text())
    )


def _month_of_gap(today: date) -> date:
    return today + relativedelta(months=-5, day=1)


def create_history(people: People, project: Project, folder: Path, today: date) -> None:
    """The project comes with readings for all three years, and a period for the second."""
    under_review = project.periods.get()
    save_frame(people.owner, project, {"estimate": "138000 tCO2"})
    register_example(people.owner, project)
    verified, draft = (
        open_period(people.owner, project, start, start + _YEAR - timedelta(days=1))
        for start in (under_review.start - _YEAR, under_review.start + _YEAR)
    )
    write_report_texts(people.editor, [verified, under_review, draft], folder / "narrative.yaml")
    _delay_a_calibration(people, project, draft.end.replace(day=18))
    _treat_the_gap(people, project, _month_of_gap(today))
    verify(people, verified, folder / "audit.yaml")
    _review(people, under_review)
    request_calculation(people.editor, draft)


def _delay_a_calibration(people: People, project: Project, day: date) -> None:
    meter = Meter.objects.get(project=project, name="Steam meter FT-204")
    last = meter.inputs["calibrations"][-1]
    planned = date.fromisoformat(last["date"])
    last.update(date=day.isoformat(), error_found="1.3 %")
    reason = f"The calibration planned for {planned:%B %Y} took place in {day:%B}."
    save_entry(people.editor, project, Meter.KEY, meter.pk, meter.name, meter.inputs, reason=reason)


def _treat_the_gap(people: People, project: Project, month: date) -> None:
    diesel = next(
        monitored.series
        for monitored in monitored_in(project).values()
        if "diesel" in monitored.name
    )
    gap = {
        "kind": "gap",
        "start": month.isoformat(),
        "end": (month + _MONTH).isoformat(),
        "method": "conservative",
        "capacity": "0.4 t/h",
        "reason": f"The diesel meter's totaliser failed, and {month:%B} was not recorded.",
    }
    add_adjustment(people.editor, diesel, gap)


def _review(people: People, period: Period) -> None:
    subjects = subjects_in(submit_for_review(people, period))
    requests = (
        ("CAR", "EG", "July's reading differs from the invoice", "Reconcile the two."),
        ("CL", "NCV_WG", "Sampling of the gas", "Say how and where the monthly sample is taken."),
    )
    for kind, symbol, title, text in requests:
        subject = next(
            subject
            for subject in subjects
            if subject.kind == "reading" and subject.name.startswith(symbol)
        )
        finding = findings.raise_finding(people.lead, period, kind, subject, title, text)
    findings.answer(people.editor, period, finding, "At the boiler inlet, over 24 hours.")
