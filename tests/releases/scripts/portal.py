"""A client of whichever version of the portal this Python has installed."""

import os

import django
from django.apps import apps
from django.test import Client

OWNER = "owner@proponent.example"
LEAD = "lead@doe.example"


def start_django():
    os.environ["DJANGO_SETTINGS_MODULE"] = "cdmportal.settings"
    # The accounts are the demo's, and the scripts send more requests than a user may.
    os.environ["CDMPORTAL_DEMO"] = "true"
    os.environ["CDMPORTAL_API_RATE"] = "1000000/minute"
    django.setup()


def client_of(email):
    client = Client(headers={"Host": "localhost"}, raise_request_exception=False)
    client.force_login(apps.get_model("projects.User").objects.get(email=email))
    return client


def is_json(response):
    return response.get("Content-Type", "").startswith("application/json")
