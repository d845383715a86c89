from django.apps.registry import Apps
from django.db import migrations, models


def keep_earlier_texts_plain(apps: Apps, schema_editor: object) -> None:
    apps.get_model("reports", "Passage").objects.update(is_plain=True)


class Migration(migrations.Migration):
    dependencies = [
        ("reports", "0007_issuance_unit_and_cancellation"),
    ]

    operations = [
        migrations.AddField(
            model_name="document",
            name="word_digest",
            field=models.CharField(blank=True, default="", max_length=64),
        ),
        migrations.AddField(
            model_name="passage",
            name="is_plain",
            field=models.BooleanField(default=False),
        ),
        migrations.AddField(
            model_name="reportfile",
            name="word_digest",
            field=models.CharField(blank=True, default="", max_length=64),
        ),
        migrations.RunPython(keep_earlier_texts_plain, migrations.RunPython.noop),
    ]
