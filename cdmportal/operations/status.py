"""The state of the installation, for the console and the metrics. None of it is project data."""

import shutil
from datetime import timedelta

from django.conf import settings
from django.db import connection
from django.db.models import Min
from django.utils import timezone

from calculations.runs.models import Job


def database_bytes() -> int:
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT pg_database_size(current_database())"
            if connection.vendor == "postgresql"
            else "SELECT page_count * page_size FROM pragma_page_count(), pragma_page_size()"
        )
        return int(cursor.fetchone()[0])


def free_disk_bytes() -> int:
    return shutil.disk_usage(settings.DATA_DIR).free


def longest_wait() -> timedelta:
    queued = Job.objects.filter(state=Job.State.QUEUED)
    since = queued.aggregate(since=Min("touched_at"))["since"]
    return timezone.now() - since if since else timedelta(0)
