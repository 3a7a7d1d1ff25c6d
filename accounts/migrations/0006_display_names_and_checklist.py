from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0005_retired_names"),
    ]

    operations = [
        migrations.AddField(
            model_name="principal",
            name="display_name",
            field=models.CharField(blank=True, db_default="", default="", max_length=64),
        ),
        migrations.AddField(
            model_name="principal",
            name="likeness",
            field=models.TextField(editable=False, null=True, unique=True),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="steps_done",
            field=models.JSONField(default=list, help_text="Of the checklist for a new site."),
        ),
    ]
