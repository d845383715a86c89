"""Which stored answer belongs to which warning. Every reader of answers asks here."""

from collections.abc import Collection

from calculations.results.rewording import RunRemarks, reworded_keys
from calculations.runs.models import Job, Run
from projects.periods.models import Calculation, Period


def warning_answers_of(period: Period, calculation: Calculation | None = None) -> dict[str, str]:
    """The period's answers, by the keys that the warnings have in this calculation.

    Without a calculation, the keys are those of the latest result. An answer whose warning the
    calculation doesn't have keeps the key under which it was stored.
    """
    stored = dict(period.answers.order_by("pk").values_list("remark_key", "text"))
    new_keys = current_keys(period, stored.keys(), calculation)
    # Where a warning was answered in two wordings, the later answer counts.
    return {new_keys.get(key, key): text for key, text in stored.items()}


def current_keys(
    period: Period, stored_keys: Collection[str], calculation: Calculation | None = None
) -> dict[str, str]:
    """For each stored key from another version of the engine, the key in this calculation."""
    if not stored_keys:
        return {}
    finished = period.calculations.filter(job__state=Job.State.DONE)
    versions = dict(finished.values_list("job_id", "job__run__engine_version"))
    target_id = calculation.job_id if calculation else next(iter(versions), None)
    if target_id not in versions:
        return {}
    # One version of the engine has one wording, so there another text is another warning.
    source_ids = [run_id for run_id in versions if versions[run_id] != versions[target_id]]
    if not source_ids:
        return {}
    target = Run.objects.get(pk=target_id)
    unmatched = set(stored_keys) - {remark.key for remark in target.remarks}
    new_keys: dict[str, str] = {}
    for source in Run.objects.filter(pk__in=source_ids).defer("case").order_by("-created_at"):
        if any(remark.key in unmatched for remark in source.remarks):
            matches = reworded_keys(
                RunRemarks(source.remarks, source.case), RunRemarks(target.remarks, target.case)
            )
            new_keys |= {key: matches[key] for key in unmatched & matches.keys()}
            unmatched -= matches.keys()
    return new_keys
