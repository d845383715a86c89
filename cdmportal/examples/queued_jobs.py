"""No worker runs while the examples load, and some steps need a job's result."""

from calculations.runs import jobs
from calculations.runs.models import Job


def run_job_now(job: Job) -> None:
    if attempt := jobs.claim(str(job.pk)):
        jobs.perform(attempt)
