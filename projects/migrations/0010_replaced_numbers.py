from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0009_operators_and_archive"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="logentry",
            index=models.Index(
                condition=models.Q(("before__contains", '_number": ')),
                fields=["chain"],
                name="replaced_numbers",
            ),
        ),
    ]
