"""What a job's owner is told when the job passes a limit. The limits themselves are settings."""

from django.conf import settings

from calculations.problems import Problem
from calculations.runs.models import Job

_REMEDY = (
    "Nothing was changed. Split the work into smaller files or shorter periods, or ask your "
    "administrator to raise {setting}."
)


def time_problem(job: Job) -> Problem:
    seconds = settings.JOB_TIME_LIMIT.total_seconds()
    limit = f"{seconds / 60:g} minutes" if seconds >= 120 else f"{seconds:g} seconds"
    message = f"The job was stopped, because it ran for longer than the limit of {limit}."
    return Problem(f"Job {job.pk}", message, _REMEDY.format(setting="CDMPORTAL_JOB_SECONDS"))


def memory_problem(job: Job) -> Problem:
    limit = f"{settings.JOB_MEMORY_LIMIT_MB:,} MB"
    message = f"The job was stopped, because it needed more memory than the limit of {limit}."
    return Problem(f"Job {job.pk}", message, _REMEDY.format(setting="CDMPORTAL_JOB_MEMORY_MB"))


def server_memory_problem(job: Job) -> Problem:
    message = "The job was stopped, because it needed more memory than the server could give."
    return Problem(f"Job {job.pk}", message, _REMEDY.format(setting="the workers' memory"))
