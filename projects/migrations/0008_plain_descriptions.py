from django.apps.registry import Apps
from django.db import migrations

import calculations.runs.fields


def keep_earlier_descriptions_plain(apps: Apps, schema_editor: object) -> None:
    for described in apps.get_model("projects", "Questionnaire").objects.filter(key="description"):
        described.plain_answers = list(described.answers)
        described.save(update_fields=["plain_answers"])


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0007_give_backs_and_submitted_values"),
    ]

    operations = [
        migrations.AddField(
            model_name="questionnaire",
            name="plain_answers",
            field=calculations.runs.fields.DocumentField(default=list),
        ),
        migrations.RunPython(keep_earlier_descriptions_plain, migrations.RunPython.noop),
    ]
