"""Someone who uses a running portal over HTTP: its pages, and its API with their session."""

import re

import requests

from calculations.cases.files import write_zip
from tests.cdmportal.operations.servers import until
from tests.helpers.people import PASSWORD
from tests.support import CASES

CASE = CASES / "acm0012-power"
# From the case's expected.json.
CLAIM = 134_955
EMAIL = "first@proponent.example"


class Visitor:
    def __init__(self, url):
        self.url, self.session = url, requests.Session()
        self.session.trust_env = False

    def send(self, method, path, **options):
        headers = {"X-CSRFToken": self.session.cookies.get("csrftoken"), "Connection": "close"}
        headers |= options.pop("headers", {})
        return self.session.request(method, self.url + path, headers=headers, timeout=90, **options)

    def page(self, path):
        return self.send("GET", path)

    def fill_in(self, path, **fields):
        self.page(path)
        return self.send("POST", path, data=fields)

    def join(self, said):
        """By the invitation link in what a command said."""
        path = re.search(r"/invitations/[\w-]+/", said)[0]
        response = self.fill_in(path, name="First", password=PASSWORD, repeated=PASSWORD)
        assert "You have joined" in response.text
        return self

    def sign_in(self, email=EMAIL, password=PASSWORD):
        return self.fill_in("/account/sign-in/", login=email, password=password)

    def api(self, method, path, **options):
        response = self.send(method, f"/api/v1/{path}", **options)
        assert response.ok, response.text
        is_json = response.headers["Content-Type"] == "application/json"
        return response.json() if is_json else response.content

    def finished(self, path, state="done"):
        """The resource at `path`, once its job has ended."""
        until(lambda: self.api("GET", path)["job"]["state"] not in ("queued", "running"))
        resource = self.api("GET", path)
        assert resource["job"]["state"] == state, resource["job"]
        return resource


class Plant:
    """A new project of the worked case. Each method that asks for work gives a path in the API."""

    def __init__(self, visitor):
        self.visitor = visitor
        zipped = write_zip({path.name: path.read_bytes() for path in CASE.iterdir()})
        self.id = visitor.api("POST", "projects/import/", files={"file": ("a.zip", zipped)})["id"]
        self.path = f"projects/{self.id}/"
        self.period = f"{self.path}periods/{self.listed('periods/')[0]['id']}/"

    def listed(self, what):
        return self.visitor.api("GET", self.path + what)["results"]

    def calculate(self):
        asked = self.visitor.api("POST", f"{self.period}calculate/")
        return f"{self.path}calculations/{asked['id']}/"

    def build_documents(self):
        asked = self.visitor.api("POST", f"{self.period}editions/")
        return f"{self.period}editions/{asked['id']}/"

    def attach(self, name, data):
        options = {"data": {"subject": "project"}, "files": {"file": (name, data)}}
        return self.visitor.send("POST", f"/api/v1/{self.path}evidence/", **options)

    def assert_calculated_once(self, calculation):
        assert self.visitor.finished(calculation)["summary"]["claim"] == CLAIM
        assert len(self.listed("calculations/")) == 1
        assert f"{CLAIM:,}" in self.visitor.page(f"/{self.period}").text
