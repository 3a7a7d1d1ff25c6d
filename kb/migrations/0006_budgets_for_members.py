"""Budgets for each member's conclusions, in place of one for each rule."""

from typing import Any

import django.db.models.deletion
from django.db import migrations, models


def try_paused_rules_again(apps: Any, _schema_editor: Any) -> None:
    """The workers take them up afresh, and pause again only those that close a circle."""
    if apps.get_model("kb", "RuleRun").objects.filter(paused__isnull=False).delete()[0]:
        changesets = apps.get_model("kb", "Changeset").objects.exclude(kind="inference")
        latest = changesets.latest("number").number
        cursor = apps.get_model("kb", "Cursor").objects.filter(name="inference")
        cursor.filter(position__gte=latest).update(position=latest - 1)


class Migration(migrations.Migration):
    dependencies = [
        ("kb", "0005_standing_consent_and_shared_sources"),
    ]

    operations = [
        migrations.AlterField(
            model_name="rulerun",
            name="paused",
            field=models.DateTimeField(
                help_text="When it closed a circle that makes things.", null=True
            ),
        ),
        migrations.CreateModel(
            name="Tally",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "private",
                    models.TextField(
                        help_text="Keys of the users who sent premises that are not public."
                    ),
                ),
                ("public", models.TextField(help_text="Keys of those who sent only public ones.")),
                (
                    "conclusions",
                    models.BigIntegerField(default=0, help_text="Its open derivations."),
                ),
                (
                    "stopped",
                    models.DateTimeField(
                        help_text="Since when it has held statements back.", null=True
                    ),
                ),
                (
                    "crowded",
                    models.BooleanField(
                        default=False, help_text="One of them met too many others."
                    ),
                ),
                (
                    "rule",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Held",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "due",
                    models.BooleanField(
                        default=False, help_text="To be tried again, with room or without."
                    ),
                ),
                (
                    "fact",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.fact",
                    ),
                ),
                (
                    "tally",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.tally",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="derivation",
            name="tally",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                help_text="Empty if it is older than tallies.",
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="kb.tally",
            ),
        ),
        migrations.AddIndex(
            model_name="tally",
            index=models.Index(
                condition=models.Q(("stopped__isnull", False)),
                fields=["stopped"],
                name="tally_stopped",
            ),
        ),
        migrations.AddConstraint(
            model_name="tally",
            constraint=models.UniqueConstraint(
                fields=("rule", "private", "public"), name="tally_once"
            ),
        ),
        migrations.AddIndex(
            model_name="held",
            index=models.Index(fields=["tally", "id"], name="held_tally"),
        ),
        migrations.AddIndex(
            model_name="held",
            index=models.Index(condition=models.Q(("due", True)), fields=["id"], name="held_due"),
        ),
        migrations.AddConstraint(
            model_name="held",
            constraint=models.UniqueConstraint(fields=("fact", "tally"), name="held_once"),
        ),
        migrations.RunPython(try_paused_rules_again, migrations.RunPython.noop),
    ]
