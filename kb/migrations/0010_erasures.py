import django.db.models.deletion
from django.conf import settings
from django.db import migrations, models

import kb.models.fields


class Migration(migrations.Migration):
    dependencies = [
        ("kb", "0009_takedowns_and_reports"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="ErasedHash",
            fields=[
                ("digest", models.CharField(max_length=32, primary_key=True, serialize=False)),
            ],
        ),
        migrations.AddField(
            model_name="sighting",
            name="erased",
            field=models.SmallIntegerField(
                choices=[(0, "None"), (1, "Told"), (2, "Kept")], db_default=0, default=0
            ),
        ),
        migrations.AlterField(
            model_name="changeset",
            name="kind",
            field=models.CharField(
                choices=[
                    ("setup", "Setup"),
                    ("claims", "Claims"),
                    ("node", "Node"),
                    ("group", "Group"),
                    ("audience", "Audience"),
                    ("inference", "Inference"),
                    ("erasure", "Erasure"),
                ],
                max_length=12,
            ),
        ),
        migrations.CreateModel(
            name="Erasure",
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
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("claim", "A claim"),
                            ("comment", "A comment"),
                            ("record", "A record"),
                            ("source", "A source"),
                            ("document", "A document"),
                        ],
                        max_length=8,
                    ),
                ),
                ("reason", models.TextField()),
                ("counts", models.JSONField(default=dict)),
                (
                    "key",
                    models.CharField(
                        help_text="Of the hashes. All of a site's share one.", max_length=64
                    ),
                ),
                (
                    "stage",
                    models.SmallIntegerField(
                        choices=[
                            (0, "Open"),
                            (1, "Gone from the site. The disk is still to be cleared"),
                            (2, "Finished"),
                        ],
                        default=0,
                    ),
                ),
                (
                    "files",
                    models.JSONField(
                        default=list, help_text="Paths under uploads, still to be deleted."
                    ),
                ),
                (
                    "by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "changeset",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="kb.changeset",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ErasedRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "place",
                    models.CharField(help_text="A table, or a table and a column.", max_length=40),
                ),
                ("row", models.BigIntegerField()),
                (
                    "erasure",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="kb.erasure",
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["place", "row"], name="erased_row")],
            },
        ),
    ]
