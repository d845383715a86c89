"""A client of the API, as a program would be one."""

import json

from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from projects.accounts.tokens.services import create_token
from tests.helpers.portal import work


class Api:
    """Paths are below /api/v1/, or below the project that `at` chose."""

    def __init__(self, secret, root="/api/v1/"):
        self.secret, self.root = secret, root
        self.client = Client(
            enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"}
        )

    def at(self, project_id):
        return Api(self.secret, f"/api/v1/projects/{project_id}/")

    def send(self, method, path, body=None, **headers):
        data = "" if body is None else body if isinstance(body, bytes) else json.dumps(body)
        headers = {name.replace("_", "-"): value for name, value in headers.items()}
        url = self.root + path
        return self.client.generic(method, url, data, "application/json", headers=headers)

    def get(self, path=""):
        return succeeded(self.send("GET", path))

    def all(self, path):
        page = self.get(f"{path}{'&' if '?' in path else '?'}page_size=1000")
        assert page["next"] is None
        return page["results"]

    def post(self, path, body=None, **headers):
        return succeeded(self.send("POST", path, body, **headers))

    def put(self, path, body):
        tag = self.send("GET", path)["ETag"]
        return succeeded(self.send("PUT", path, body, If_Match=tag))

    def upload(self, path, files, **fields):
        chosen = [SimpleUploadedFile(name, data) for name, data in files.items()]
        return self.client.post(self.root + path, {"file": chosen, **fields})

    def load(self, name, data, options, mapping, **confirmation):
        """Upload, describe and confirm a meter file."""
        path = f"imports/{succeeded(self.upload('imports/', {name: data}))['id']}/"
        self.post(f"{path}describe/", {"options": options, "mapping": mapping})
        work()
        assert "problems" not in (findings := self.get(path)["findings"]), findings
        return self.post(f"{path}confirm/", confirmation)["upload"]

    def calculate(self, period_id):
        asked = self.post(f"periods/{period_id}/calculate/")
        work()
        calculation = self.get(f"calculations/{asked['id']}/")
        assert calculation["job"]["state"] == "done", calculation["job"]
        return calculation

    def series_id(self, *path):
        (found,) = (
            series["id"]
            for series in self.all("series/")
            if ["inputs", *path] in series["paths"] and not series["purpose"]
        )
        return found


def api_of(user, project=None, scope="write", **limits):
    api = Api(create_token(user, "tests", scope, **limits)[1])
    return api.at(project.pk) if project else api


def succeeded(response):
    assert response.status_code < 300, response.content.decode()
    is_json = response.get("Content-Type") == "application/json"
    return response.json() if is_json else response.getvalue()


def refused(response, status):
    """The first problem of an error, once its shape has been checked."""
    assert response.status_code == status, response.getvalue()
    body = response.json()
    assert body.keys() == {"code", "problems"}
    for problem in body["problems"]:
        assert problem.keys() == {"place", "message", "remedy", "path"}
        assert problem["message"]
        assert problem["remedy"]
    return body["problems"][0] | {"code": body["code"]}
