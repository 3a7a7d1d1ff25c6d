from typing import Any

from django.db import migrations, models


def hide_names_behind_display_names(apps: Any, schema_editor: Any) -> None:
    principals = apps.get_model("accounts", "Principal").objects
    people = principals.using(schema_editor.connection.alias).exclude(user=None)
    people.exclude(display_name="").update(name_is_private=True)


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0006_display_names_and_checklist"),
    ]

    operations = [
        migrations.AddField(
            model_name="principal",
            name="name_is_private",
            field=models.BooleanField(db_default=False, default=False, editable=False),
        ),
        migrations.RunPython(hide_names_behind_display_names, migrations.RunPython.noop),
    ]
