import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cdmportal.settings")

app = Celery("cdmportal", include=["calculations.runs.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
# The web server's threads queue jobs through `current_app`.
app.set_default()
