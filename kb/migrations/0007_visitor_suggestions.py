import django.db.models.deletion
import django.utils.timezone
from django.db import migrations, models

import kb.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("kb", "0006_budgets_for_members"),
    ]

    operations = [
        migrations.CreateModel(
            name="VisitorSuggestion",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "uuid",
                    models.UUIDField(default=kb.models.fields.new_id, editable=False, unique=True),
                ),
                ("text", models.TextField()),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "node",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="kb.node"
                    ),
                ),
            ],
        ),
    ]
