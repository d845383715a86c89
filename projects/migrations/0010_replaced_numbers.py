from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0009_operators_and_archive"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="logentry",
            index=models.Index(
                condition=models.Q(
                    models.Func(
                        models.F("before"),
                        output_field=models.BooleanField(),
                        template="(REPLACE(%(expressions)s, '_number', '') <> %(expressions)s)",
                    )
                ),
                fields=["chain"],
                name="replaced_numbers",
            ),
        ),
    ]
