"""The details of uploaded files, and the text of PDFs with its index."""

from typing import Any

import django.db.models.deletion
from django.db import migrations, models

BY_VENDOR = {
    "sqlite": ["CREATE VIRTUAL TABLE kb_page_index USING fts5(words, detail=none, tokenize=ascii)"],
    "postgresql": [
        "CREATE TABLE kb_page_index (rowid bigint PRIMARY KEY, words tsvector NOT NULL)",
        "CREATE INDEX kb_page_index_words ON kb_page_index USING gin (words)",
    ],
}


def make_index(apps: Any, schema_editor: Any) -> None:
    for statement in BY_VENDOR[schema_editor.connection.vendor]:
        schema_editor.execute(statement)


def drop_index(apps: Any, schema_editor: Any) -> None:
    schema_editor.execute("DROP TABLE kb_page_index")


class Migration(migrations.Migration):
    dependencies = [
        ("kb", "0013_replies_and_corrections"),
    ]

    operations = [
        migrations.CreateModel(
            name="FileDetails",
            fields=[
                ("digest", models.CharField(max_length=64, primary_key=True, serialize=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("picture", "Picture"),
                            ("pdf", "Pdf"),
                            ("audio", "Audio"),
                            ("video", "Video"),
                            ("other", "Other"),
                        ],
                        default="other",
                        max_length=8,
                    ),
                ),
                (
                    "media_type",
                    models.CharField(blank=True, help_text="As the bytes bear out.", max_length=40),
                ),
                ("width", models.IntegerField(null=True)),
                ("height", models.IntegerField(null=True)),
                ("pages", models.IntegerField(default=0)),
                ("holds_position", models.BooleanField(default=False)),
                (
                    "problem",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("damaged", "Damaged"),
                            ("too_many_pixels", "Too Many Pixels"),
                            ("too_costly", "Too Costly"),
                            ("locked", "Locked"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "prepared",
                    models.BooleanField(default=False, help_text="A worker has made its copies."),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PageText",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("page", models.IntegerField()),
                ("text", models.TextField()),
                (
                    "file",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="kb.filedetails",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("file", "page"), name="page_text_once")
                ],
            },
        ),
        migrations.RunPython(make_index, drop_index),
    ]
