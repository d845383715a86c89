"""Periods are verified in order, since each one's claim depends on the balance before it."""

import math
from dataclasses import replace

from django.utils.translation import gettext as _

from calculations.problems import Problem
from projects.periods.balance import balance_in, give_backs_due, negative_balance_before
from projects.periods.cut_years import earlier_periods_of
from projects.periods.joins import join_problems
from projects.registration.locks import unrecorded_in_submission
from reports.verification.submissions.models import Submission
from reports.verification.submissions.other_programmes import claims_under_other_programmes
from reports.verification.submissions.states import CLOSED

_GRAM = 1e-6


def obstacles(submission: Submission) -> list[Problem]:
    period = submission.period
    unfinished = period.project.periods.filter(start__lt=period.start).exclude(state__in=CLOSED)
    # Until these end, the balance rests on drafts, which the DOE must not see.
    if unfinished:
        remedy = _("Wait until that period is verified or rejected.")
        return [
            Problem(
                str(earlier), _("The verification of this earlier period hasn't ended."), remedy
            )
            for earlier in unfinished
        ]
    remedy = _("Request changes, so that the proponent calculates the period again.")
    problems = [] if period.is_design else list(claims_under_other_programmes(period))
    listed = [earlier.in_case for earlier in earlier_periods_of(period)]
    run = submission.calculation.run
    # A version that an earlier release calculated lists no periods, and keeps its figures.
    if run.engine_version != "0.1.0" and run.case.get("earlier_periods", []) != listed:
        message = _(
            "This period closes a year, but this version doesn't use the final figures of the "
            "year's earlier periods."
        )
        problems.append(Problem(_("Earlier periods"), message, remedy))
    if run.case.get("give_backs", []) != [each.in_case for each in give_backs_due(period)]:
        message = _("The proponent has recorded a give-back that this version doesn't deduct.")
        problems.append(Problem(_("Give-backs"), message, remedy))
    message = _("This value differs from the first verified period's, with no recorded change.")
    problems += [Problem(row["label"], message, remedy) for row in unrecorded_in_submission(period)]
    problems += [replace(problem, remedy=remedy) for problem in join_problems(period, run)]
    deducted = balance_in(run)
    owed = negative_balance_before(period)
    if math.isclose(deducted, owed, rel_tol=0, abs_tol=_GRAM):
        return problems
    message = _("This version deducts %(deducted)s t, but earlier periods leave %(owed)s t.")
    message %= {"deducted": f"{deducted:,.3f}", "owed": f"{owed:,.3f}"}
    return [*problems, Problem(_("Negative balance"), message, remedy)]
