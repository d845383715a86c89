from django.db import migrations, models


class AddFieldTo(migrations.AddField):
    """Adds a column to another app's table. It can't be reversed."""

    reversible = False

    def __init__(self, model, field):
        self.app_label, model_name = model.split(".")
        super().__init__(model_name, "later", field)

    def state_forwards(self, app_label, state):
        super().state_forwards(self.app_label, state)

    def database_forwards(self, app_label, schema_editor, from_state, to_state):
        super().database_forwards(self.app_label, schema_editor, from_state, to_state)


def rewrite_frozen_rows(apps, schema_editor):
    apps.get_model("calculations.Run").objects.update(later=models.F("engine_version"))


class Migration(migrations.Migration):
    dependencies = [(app, "__latest__") for app in ("calculations", "projects", "reports")]
    operations = [
        AddFieldTo("calculations.Run", models.CharField(max_length=20, default="")),
        AddFieldTo("projects.Evidence", models.IntegerField(default=0)),
        migrations.RunPython(rewrite_frozen_rows),
    ]
