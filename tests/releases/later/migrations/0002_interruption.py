import os
import time
from pathlib import Path

from django.db import migrations


def interrupt(apps, schema_editor):
    interruption = os.environ.get("INTERRUPT")
    if interruption == "fail":
        schema_editor.execute("SELECT * FROM a_missing_table")
    elif interruption:
        Path(interruption).touch()
        time.sleep(600)


class Migration(migrations.Migration):
    dependencies = [("later", "0001_rewrite_frozen_rows")]
    operations = [migrations.RunPython(interrupt)]
