"""A user of the import page, in a project that has no readings yet."""

import html
import re

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from projects.readings import services
from tests.helpers.portal import client_of, fields_of, imported, series_named, work
from tests.support import ROOT

FILE_CASES = ROOT / "tests" / "file_cases"
CEMENT = ROOT / "docs" / "cement-plant"


class Importer:
    def __init__(self, owner, case):
        self.owner = owner
        self.project = imported(owner, case)
        self.client = client_of(owner)
        self.page = None
        for upload in self.project.uploads.all():
            services.withdraw(owner, upload, "The test loads the file again.")

    def upload(self, *paths):
        self.upload_texts({path.name: path.read_bytes() for path in paths})

    def upload_texts(self, contents):
        files = [SimpleUploadedFile(name, data) for name, data in contents.items()]
        self.post(reverse("new_upload", args=[self.project.pk]), {"file": files})

    def post(self, url, data):
        response = self.client.post(url, data)
        work()
        self.page = self.client.get(response.url) if response.status_code == 302 else response

    def send(self, fields):
        self.post(self.page.request["PATH_INFO"], fields_of(self.page) | fields)

    def press_import(self, fields=None):
        self.send({"import": "1"} | (fields or {}))

    def column(self, column, series_words, unit=None):
        """Return the fields that say what a column measures."""
        position = self.form.columns.index(column)
        fields = {f"series-{position}": series_named(self.project, series_words).pk}
        return fields | ({f"unit-{position}": unit} if unit else {})

    def answer(self, words):
        (question,) = self.form.question_fields()
        (number,) = (number for number, label in question.field.choices if words in label)
        self.send({question.name: number})

    @property
    def form(self):
        return self.page.context["form"]

    @property
    def text(self):
        return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", self.page.text)).split())

    def state_of(self, file_name):
        return self.project.uploads.filter(file_name=file_name).first().state
