"""What the benchmarks do in the portal, through its own services and API."""

from dataclasses import dataclass
from itertools import count
from typing import Any

from benchmarks.measuring import require, require_same, timed, wait_for
from benchmarks.plant import Plant
from benchmarks.servers import session
from calculations.runs.models import Job
from projects.accounts.models import User
from projects.accounts.tokens.services import create_token
from projects.cases.calculating import request_calculation
from projects.organisations.models import Organisation
from projects.project.models import Project
from projects.project.services import save_frame

_estimates = count(1_000_000)


def new_user(name: str = "owner") -> User:
    organisation, _ = Organisation.objects.get_or_create(name="Invented Works", kind="proponent")
    return User.objects.create_user(f"{name}@works.example", name=name, organisation=organisation)


def wait_for_jobs(jobs: list[Job], pause: float = 0.01) -> None:
    own = Job.objects.filter(pk__in=[job.pk for job in jobs])
    active = own.filter(state__in=(Job.State.QUEUED, Job.State.RUNNING))
    wait_for(lambda: not active.exists(), "the worker's jobs", pause)
    failures = list(own.exclude(state=Job.State.DONE).values_list("failure", flat=True))
    require(not failures, f"A job failed: {failures[:1]}")


def time_calculation(owner: User, project: Project, expected: float) -> float:
    """The seconds from requesting a calculation until its run and trace are stored."""
    # The same case is calculated only once, so each run gets another ex ante estimate.
    save_frame(owner, project, {"estimate": f"{next(_estimates)} tCO2"})
    period = project.periods.get()

    def calculate() -> Job:
        job = request_calculation(owner, period).job
        wait_for_jobs([job])
        return job

    seconds, job = timed(calculate)
    require_same(job.run.result.totals["ER"].value, expected, "The worker's stored trace")
    return seconds


@dataclass
class ApiClient:
    owner: User
    address: str

    def __post_init__(self) -> None:
        self.client = session()
        _, secret = create_token(self.owner, "benchmarks", "write")
        self.client.headers["Authorization"] = f"Bearer {secret}"

    def _send(self, method: str, path: str, **content: Any) -> Any:
        response = self.client.request(method, self.address + path, timeout=120, **content)
        require(response.ok, f"{path}: {response.status_code} {response.text[:300]}")
        return response.json()

    def time_import(self, project: Project, plant: Plant) -> float:
        """Upload, check and confirm. The portal remembers the columns from the file before."""
        imports = f"/api/v1/projects/{project.pk}/imports/"
        file = ("log.csv", plant.csv)

        def load() -> int:
            upload_id: int = self._send("POST", imports, files={"file": file})["id"]
            wait_for_jobs(
                [Job.objects.get(pk=project.uploads.values("job").get(pk=upload_id)["job"])]
            )
            self._send("POST", f"{imports}{upload_id}/confirm/", json={})
            return upload_id

        seconds, upload_id = timed(load)
        upload = project.uploads.get(pk=upload_id)
        is_whole = (upload.state, upload.findings["new"]) == ("imported", plant.reading_count)
        require(is_whole, "Not every reading was imported.")
        return seconds
