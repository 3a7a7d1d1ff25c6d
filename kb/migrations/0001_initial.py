import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import kb.models.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0002_built_ins"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Arc",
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
            ],
        ),
        migrations.CreateModel(
            name="Cursor",
            fields=[
                ("name", models.CharField(max_length=40, primary_key=True, serialize=False)),
                ("position", models.BigIntegerField(default=0)),
                (
                    "mark",
                    models.JSONField(
                        default=dict, help_text="A place within the work not yet finished."
                    ),
                ),
                ("error", models.TextField(blank=True)),
                ("failed", models.DateTimeField(null=True)),
            ],
        ),
        migrations.CreateModel(
            name="Proposal",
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
                            ("edit", "Edit"),
                            ("import", "Import"),
                            ("revert", "Revert"),
                            ("note", "Note"),
                        ],
                        default="edit",
                        max_length=12,
                    ),
                ),
                ("comment", models.TextField(blank=True)),
                ("atomic", models.BooleanField(default=False)),
                (
                    "round",
                    models.IntegerField(default=0, help_text="How often it has been submitted."),
                ),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                ("submitted", models.DateTimeField(null=True)),
                ("withdrawn", models.DateTimeField(null=True)),
                (
                    "message",
                    models.UUIDField(help_text="The id that its changeset is to have.", null=True),
                ),
                (
                    "author",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="proposals",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Digest",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                ("sent", models.DateTimeField(null=True)),
                ("last_notice", models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="Node",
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
                    models.SmallIntegerField(
                        choices=[
                            (-1, "Object"),
                            (-2, "Arc"),
                            (-3, "Version"),
                            (-4, "User"),
                            (-5, "Group"),
                            (-6, "Audience"),
                            (-7, "Document"),
                            (-8, "Citation"),
                            (-9, "Digitisation"),
                            (-10, "Inference"),
                            (-11, "Rule"),
                            (-12, "Match"),
                        ],
                        default=-1,
                    ),
                ),
                ("iri", models.TextField(blank=True, null=True)),
                (
                    "blank",
                    models.BooleanField(default=False, help_text="Came from an RDF blank node."),
                ),
                (
                    "implied",
                    models.BooleanField(
                        db_default=False, default=False, help_text="A term made by its first use."
                    ),
                ),
                (
                    "content",
                    models.JSONField(
                        blank=True, help_text="What a source or rule holds.", null=True
                    ),
                ),
                (
                    "digest",
                    models.CharField(
                        blank=True, help_text="Of its content.", max_length=64, null=True
                    ),
                ),
                ("open_to_links", models.BooleanField(default=False)),
                ("revision", models.IntegerField(default=0)),
                (
                    "arc",
                    models.ForeignKey(
                        blank=True,
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.arc",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="NameScan",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("changeset", models.BigIntegerField(default=0)),
                ("version", models.BigIntegerField(default=0)),
            ],
        ),
        migrations.CreateModel(
            name="BeliefSet",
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
                ("name", models.CharField(max_length=100)),
                ("description", models.TextField(blank=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[("except", "Except"), ("only", "Only")],
                        default="except",
                        max_length=6,
                    ),
                ),
                ("published", models.BooleanField(default=False)),
                (
                    "stamp",
                    models.UUIDField(
                        default=kb.models.fields.new_id,
                        help_text="Replaced whenever its entries change.",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="BeliefChoice",
            fields=[
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "belief_set",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="choices",
                        to="kb.beliefset",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Changeset",
            fields=[
                ("number", models.BigIntegerField(primary_key=True, serialize=False)),
                ("message", models.UUIDField(default=kb.models.fields.new_id, unique=True)),
                ("time", models.DateTimeField(db_index=True)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("setup", "Setup"),
                            ("claims", "Claims"),
                            ("node", "Node"),
                            ("group", "Group"),
                            ("audience", "Audience"),
                            ("inference", "Inference"),
                        ],
                        max_length=12,
                    ),
                ),
                ("comment", models.TextField(blank=True)),
                (
                    "override",
                    models.BooleanField(default=False, help_text="A sysadmin acted for an owner."),
                ),
                (
                    "activated_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "author",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "proposal",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="changesets",
                        to="kb.proposal",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Document",
            fields=[
                (
                    "node",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        serialize=False,
                        to="kb.node",
                    ),
                ),
                ("name", models.CharField(max_length=200, unique=True)),
                (
                    "format",
                    models.CharField(
                        blank=True, default="", help_text="Empty for RDF.", max_length=12
                    ),
                ),
                (
                    "options",
                    models.JSONField(default=dict, help_text="What its reader was last told."),
                ),
                ("url", models.TextField(blank=True, default="")),
                ("refresh_hours", models.IntegerField(null=True)),
                ("refreshed", models.DateTimeField(help_text="When it was last tried.", null=True)),
                ("refresh_error", models.TextField(blank=True, default="")),
                (
                    "refresher",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="RuleRun",
            fields=[
                (
                    "rule",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="kb.node",
                    ),
                ),
                (
                    "conclusions",
                    models.BigIntegerField(default=0, help_text="Its open derivations."),
                ),
                ("paused", models.DateTimeField(help_text="When it passed its budget.", null=True)),
            ],
        ),
        migrations.AddField(
            model_name="node",
            name="created",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="kb.changeset",
            ),
        ),
        migrations.AddField(
            model_name="node",
            name="owner",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="accounts.principal",
            ),
        ),
        migrations.AddField(
            model_name="node",
            name="read",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="accounts.audience",
            ),
        ),
        migrations.AddField(
            model_name="node",
            name="source",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="kb.node",
            ),
        ),
        migrations.AddField(
            model_name="node",
            name="write",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="accounts.audience",
            ),
        ),
        migrations.CreateModel(
            name="Derivation",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "premises",
                    models.TextField(
                        help_text="The keys of facts, in the order of the antecedents."
                    ),
                ),
                (
                    "first",
                    models.BooleanField(help_text="Its conclusion was not inferred until it came."),
                ),
                (
                    "closed",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.changeset",
                    ),
                ),
                (
                    "opened",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.changeset",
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
        migrations.AddField(
            model_name="arc",
            name="document",
            field=models.ForeignKey(
                blank=True,
                db_constraint=False,
                db_index=False,
                null=True,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="kb.node",
            ),
        ),
        migrations.AddField(
            model_name="arc",
            name="predicate",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="+",
                to="kb.node",
            ),
        ),
        migrations.CreateModel(
            name="Fact",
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
                ("kind", models.CharField(db_default="", max_length=7)),
                ("text", models.TextField(db_default="")),
                ("lang", models.TextField(db_default="")),
                ("datatype", models.TextField(db_default="")),
                ("low", models.FloatField(null=True)),
                ("high", models.FloatField(null=True)),
                ("folded", models.TextField(db_default="")),
                ("audience", models.BigIntegerField(default=0)),
                (
                    "arc",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.arc",
                    ),
                ),
                (
                    "object",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "predicate",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "support",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.derivation",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="derivation",
            name="conclusion",
            field=models.ForeignKey(
                db_constraint=False,
                db_index=False,
                on_delete=django.db.models.deletion.DO_NOTHING,
                related_name="derivations",
                to="kb.fact",
            ),
        ),
        migrations.CreateModel(
            name="Belief",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("uuid", models.UUIDField(help_text="The id of what it is about.")),
                (
                    "step",
                    models.TextField(
                        default="", help_text="A rule's key, a colon, and its premises' keys."
                    ),
                ),
                (
                    "arc",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.arc",
                    ),
                ),
                (
                    "belief_set",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="kb.beliefset",
                    ),
                ),
                (
                    "node",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "fact",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.fact",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Footing",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "is_end",
                    models.BooleanField(
                        help_text="False for a predicate, whose owner owns no arc."
                    ),
                ),
                (
                    "ground",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "handle",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Job",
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
                ("kind", models.CharField(max_length=40)),
                ("arguments", models.JSONField(default=dict)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        max_length=8,
                    ),
                ),
                ("done", models.BigIntegerField(default=0)),
                ("total", models.BigIntegerField(null=True)),
                ("result", models.JSONField(null=True)),
                ("error", models.TextField(blank=True)),
                ("attempts", models.IntegerField(default=0)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                ("lease", models.DateTimeField(null=True)),
                ("finished", models.DateTimeField(null=True)),
                (
                    "user",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="NodeRevision",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("revision", models.IntegerField()),
                ("open_to_links", models.BooleanField()),
                ("detail", models.JSONField(null=True)),
                (
                    "changeset",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="node_revisions",
                        to="kb.changeset",
                    ),
                ),
                (
                    "node",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="revisions",
                        to="kb.node",
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.principal",
                    ),
                ),
                (
                    "read",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
                (
                    "write",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Notice",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("accepted", "Accepted"),
                            ("declined", "Declined"),
                            ("returned", "Returned"),
                        ],
                        max_length=12,
                    ),
                ),
                ("time", models.DateTimeField(default=django.utils.timezone.now)),
                ("seen", models.DateTimeField(null=True)),
                (
                    "proposal",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="kb.proposal",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="notices",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Pattern",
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
                ("name", models.CharField(max_length=150)),
                (
                    "members",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
                (
                    "predicate",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="kb.node"
                    ),
                ),
                (
                    "subject_type",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to="kb.node"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PatternAudience",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "audience",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
                (
                    "node",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="kb.node"
                    ),
                ),
                (
                    "pattern",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="kb.pattern",
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="kb.node"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Peer",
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
                ("url", models.CharField(max_length=500, unique=True)),
                ("token", models.CharField(blank=True, default="", max_length=200)),
                ("trusted", models.BooleanField(default=False)),
                ("interval_minutes", models.IntegerField(null=True)),
                ("cursor", models.CharField(blank=True, default="", max_length=100)),
                ("pulled", models.DateTimeField(help_text="When it was last tried.", null=True)),
                ("result", models.TextField(blank=True, default="")),
                (
                    "audience",
                    models.ForeignKey(
                        default=3,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
                (
                    "owner",
                    models.ForeignKey(
                        default=1,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.principal",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Parcel",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("message", models.UUIDField()),
                ("body", models.TextField()),
                ("size", models.IntegerField()),
                (
                    "ready",
                    models.BooleanField(
                        default=False, help_text="The pull that brought it has ended."
                    ),
                ),
                (
                    "peer",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="parcels",
                        to="kb.peer",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="PendingImport",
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
                ("name", models.CharField(max_length=255)),
                ("arguments", models.JSONField(default=dict, help_text="For import_file.")),
                ("preview", models.JSONField(null=True)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "job",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="kb.job",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Premise",
            fields=[
                (
                    "pk",
                    models.CompositePrimaryKey(
                        "fact",
                        "derivation",
                        blank=True,
                        editable=False,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                (
                    "derivation",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.derivation",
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
            ],
        ),
        migrations.CreateModel(
            name="Recheck",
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
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Open"),
                            ("kept", "Kept"),
                            ("removal_proposed", "Removal Proposed"),
                        ],
                        default="open",
                        max_length=16,
                    ),
                ),
                ("decided", models.DateTimeField(null=True)),
                (
                    "arc",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.arc",
                    ),
                ),
                (
                    "changeset",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="kb.changeset",
                    ),
                ),
                (
                    "decided_by",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "node",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Reply",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("key", models.CharField(max_length=255)),
                ("fingerprint", models.CharField(max_length=64)),
                ("status", models.SmallIntegerField()),
                ("body", models.TextField(blank=True)),
                ("created", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Review",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("declined", "Declined"),
                            ("accepted", "Accepted"),
                        ],
                        default="waiting",
                        max_length=8,
                    ),
                ),
                ("size", models.IntegerField()),
                ("about_arcs", models.BooleanField(default=False)),
                (
                    "proposal",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="reviews",
                        to="kb.proposal",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Rival",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("version", models.UUIDField(unique=True)),
                ("against", models.UUIDField()),
                ("settled_by", models.UUIDField(db_index=True, null=True)),
                (
                    "peer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rivals",
                        to="kb.peer",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="SavedQuery",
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
                ("name", models.CharField(max_length=150)),
                ("question", models.JSONField()),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "read",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
            ],
            options={
                "verbose_name_plural": "saved queries",
            },
        ),
        migrations.CreateModel(
            name="Side",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("subject", "owner of the record"),
                            ("object", "owner of the linked record"),
                            ("former", "owner of the record it leaves"),
                            ("inference", "keeper of the site's rules"),
                            ("document", "owner of the document"),
                        ],
                        max_length=9,
                    ),
                ),
                (
                    "waiting",
                    models.BooleanField(default=True, help_text="Its versions are not yet active."),
                ),
                ("vote", models.SmallIntegerField(null=True)),
                ("voted", models.DateTimeField(null=True)),
                ("override", models.BooleanField(default=False)),
                (
                    "owner",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.principal",
                    ),
                ),
                (
                    "review",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sides",
                        to="kb.review",
                    ),
                ),
                (
                    "voter",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Sighting",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=[("nodes", "Node"), ("arcs", "Arc"), ("files", "File")],
                        max_length=5,
                    ),
                ),
                ("uuid", models.UUIDField()),
                (
                    "exposure",
                    models.SmallIntegerField(
                        choices=[(0, "Hidden"), (1, "Restricted"), (2, "Public")]
                    ),
                ),
                (
                    "brought",
                    models.BooleanField(
                        default=False, help_text="It first came here from this peer."
                    ),
                ),
                (
                    "narrowed",
                    models.BooleanField(default=False, help_text="There, and not yet here."),
                ),
                (
                    "peer",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sightings",
                        to="kb.peer",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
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
                ("digest", models.CharField(max_length=64)),
                ("name", models.CharField(max_length=255)),
                ("media_type", models.CharField(max_length=255)),
                ("size", models.BigIntegerField()),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "uploader",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Version",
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
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("submitted", "Submitted"),
                            ("active", "Active"),
                            ("superseded", "Superseded"),
                        ],
                        default="draft",
                        max_length=10,
                    ),
                ),
                ("revision", models.IntegerField(null=True)),
                ("subject_revision", models.IntegerField(null=True)),
                ("object_revision", models.IntegerField(null=True)),
                ("kind", models.CharField(db_default="", default="", max_length=7)),
                ("text", models.TextField(db_default="", default="")),
                ("lang", models.TextField(db_default="", default="")),
                ("datatype", models.TextField(db_default="", default="")),
                ("low", models.FloatField(null=True)),
                ("high", models.FloatField(null=True)),
                ("folded", models.TextField(db_default="", default="")),
                (
                    "in_document",
                    models.BooleanField(
                        db_default=False,
                        default=False,
                        help_text="It says what its arc's document said.",
                    ),
                ),
                ("name", models.TextField(null=True)),
                ("valid_from", models.TextField(db_default="", default="")),
                ("valid_to", models.TextField(db_default="", default="")),
                ("valid_earliest", models.BigIntegerField(null=True)),
                ("valid_latest", models.BigIntegerField(null=True)),
                ("quality", models.SmallIntegerField(null=True)),
                (
                    "price",
                    models.BigIntegerField(help_text="Millionths of a US dollar.", null=True),
                ),
                (
                    "arc",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="versions",
                        to="kb.arc",
                    ),
                ),
                (
                    "closed",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.changeset",
                    ),
                ),
                (
                    "object",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "opened",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.changeset",
                    ),
                ),
                (
                    "predicate",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "proposal",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="versions",
                        to="kb.proposal",
                    ),
                ),
                (
                    "read",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
                (
                    "replaces",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.version",
                    ),
                ),
                (
                    "review",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.review",
                    ),
                ),
                (
                    "source",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "write",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="accounts.audience",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="NameBlock",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("block", models.BigIntegerField()),
                (
                    "shared",
                    models.BooleanField(
                        default=False, help_text="Another node is in the block too."
                    ),
                ),
                (
                    "node",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.version",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Watch",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("since", models.BigIntegerField()),
                ("seen", models.BigIntegerField()),
                (
                    "node",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="kb.node"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "proposal",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="+",
                        serialize=False,
                        to="kb.proposal",
                    ),
                ),
                (
                    "peer",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="deliveries",
                        to="kb.peer",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Message",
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
                            ("put", "Imported"),
                            ("refresh", "Refreshed"),
                            ("delete", "Deleted"),
                        ],
                        max_length=8,
                    ),
                ),
                ("fingerprint", models.CharField(max_length=64)),
                (
                    "basis",
                    models.BigIntegerField(
                        help_text="The changeset from which it is the difference."
                    ),
                ),
                ("report", models.JSONField(default=dict)),
                ("sent", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "proposal",
                    models.OneToOneField(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="kb.proposal",
                    ),
                ),
                (
                    "sender",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "document",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="messages",
                        to="kb.document",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Sweep",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "position",
                    models.SmallIntegerField(
                        help_text="The antecedent that each statement is tried as."
                    ),
                ),
                ("predicate", models.BigIntegerField(null=True)),
                ("may_defer", models.BooleanField()),
                ("after_version", models.BigIntegerField(default=0)),
                ("after_fact", models.BigIntegerField(default=0)),
                (
                    "run",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="sweeps",
                        to="kb.rulerun",
                    ),
                ),
            ],
        ),
        migrations.AddIndex(
            model_name="node",
            index=models.Index(fields=["owner"], name="node_owner"),
        ),
        migrations.AddIndex(
            model_name="node",
            index=models.Index(
                condition=models.Q(("digest__isnull", False)), fields=["digest"], name="node_digest"
            ),
        ),
        migrations.AddIndex(
            model_name="node",
            index=models.Index(
                condition=models.Q(("source__isnull", False)), fields=["source"], name="node_source"
            ),
        ),
        migrations.AddIndex(
            model_name="node",
            index=models.Index(
                condition=models.Q(("arc__isnull", False)), fields=["arc"], name="node_handle"
            ),
        ),
        migrations.AddIndex(
            model_name="node",
            index=models.Index(
                condition=models.Q(("content__isnull", False)), fields=["kind"], name="node_content"
            ),
        ),
        migrations.AddConstraint(
            model_name="node",
            constraint=models.UniqueConstraint(
                condition=models.Q(("iri__isnull", False)), fields=("iri",), name="node_iri"
            ),
        ),
        migrations.AddConstraint(
            model_name="node",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("kind__in", [-2, -3]), ("owner__isnull", True)),
                    models.Q(
                        ("owner__isnull", False), models.Q(("kind__in", [-2, -3]), _negated=True)
                    ),
                    _connector="OR",
                ),
                name="node_has_owner",
            ),
        ),
        migrations.AddIndex(
            model_name="arc",
            index=models.Index(
                condition=models.Q(("document__isnull", False)),
                fields=["document"],
                name="arc_document",
            ),
        ),
        migrations.AddIndex(
            model_name="fact",
            index=models.Index(fields=["subject", "predicate", "object"], name="fact_subject"),
        ),
        migrations.AddIndex(
            model_name="fact",
            index=models.Index(fields=["object", "predicate"], name="fact_object"),
        ),
        migrations.AddIndex(
            model_name="fact",
            index=models.Index(fields=["predicate"], name="fact_predicate"),
        ),
        migrations.AddIndex(
            model_name="derivation",
            index=models.Index(fields=["conclusion"], name="derivation_conclusion"),
        ),
        migrations.AddIndex(
            model_name="derivation",
            index=models.Index(
                condition=models.Q(("closed", None)), fields=["premises"], name="derivation_open"
            ),
        ),
        migrations.AddIndex(
            model_name="derivation",
            index=models.Index(
                condition=models.Q(("closed", None)), fields=["rule"], name="derivation_rule"
            ),
        ),
        migrations.AddIndex(
            model_name="derivation",
            index=models.Index(fields=["opened"], name="derivation_opened"),
        ),
        migrations.AddIndex(
            model_name="derivation",
            index=models.Index(
                condition=models.Q(("closed__isnull", False)),
                fields=["closed"],
                name="derivation_closed",
            ),
        ),
        migrations.AddConstraint(
            model_name="belief",
            constraint=models.UniqueConstraint(fields=("belief_set", "uuid"), name="belief_once"),
        ),
        migrations.AddConstraint(
            model_name="belief",
            constraint=models.UniqueConstraint(
                condition=models.Q(("node__isnull", False)),
                fields=("node", "belief_set"),
                name="belief_node",
            ),
        ),
        migrations.AddConstraint(
            model_name="belief",
            constraint=models.UniqueConstraint(
                condition=models.Q(("arc__isnull", False)),
                fields=("arc", "belief_set"),
                name="belief_arc",
            ),
        ),
        migrations.AddConstraint(
            model_name="footing",
            constraint=models.UniqueConstraint(fields=("handle", "ground"), name="footing_once"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["state"], name="job_state"),
        ),
        migrations.AddIndex(
            model_name="job",
            index=models.Index(fields=["kind", "created"], name="job_latest"),
        ),
        migrations.AddConstraint(
            model_name="noderevision",
            constraint=models.UniqueConstraint(
                fields=("node", "revision"), name="node_revision_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="noderevision",
            constraint=models.UniqueConstraint(
                fields=("changeset", "node"), name="node_once_a_changeset"
            ),
        ),
        migrations.AddConstraint(
            model_name="pattern",
            constraint=models.UniqueConstraint(
                fields=("predicate", "subject_type"), name="pattern_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="patternaudience",
            constraint=models.UniqueConstraint(
                fields=("pattern", "subject"), name="pattern_audience_once"
            ),
        ),
        migrations.AddIndex(
            model_name="parcel",
            index=models.Index(fields=["peer", "message"], name="parcel_message"),
        ),
        migrations.AddConstraint(
            model_name="recheck",
            constraint=models.UniqueConstraint(
                condition=models.Q(("decided", None)),
                fields=("node", "arc"),
                name="recheck_open_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="reply",
            constraint=models.UniqueConstraint(fields=("user", "key"), name="reply_once"),
        ),
        migrations.AddIndex(
            model_name="review",
            index=models.Index(
                condition=models.Q(("about_arcs", True)), fields=["state"], name="review_about_arcs"
            ),
        ),
        migrations.AddIndex(
            model_name="side",
            index=models.Index(
                condition=models.Q(("waiting", True)), fields=["owner"], name="side_queue"
            ),
        ),
        migrations.AddConstraint(
            model_name="side",
            constraint=models.UniqueConstraint(
                fields=("review", "role", "owner"), name="side_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="side",
            constraint=models.CheckConstraint(
                condition=models.Q(("vote__range", (-1, 1))), name="side_vote_range"
            ),
        ),
        migrations.AddIndex(
            model_name="sighting",
            index=models.Index(
                condition=models.Q(("narrowed", True)), fields=["peer"], name="sighting_narrowed"
            ),
        ),
        migrations.AddConstraint(
            model_name="sighting",
            constraint=models.UniqueConstraint(
                fields=("peer", "kind", "uuid"), name="sighting_once"
            ),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(fields=["subject", "predicate"], name="version_subject"),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(
                condition=models.Q(("object__isnull", False)),
                fields=["object", "predicate"],
                name="version_object",
            ),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(fields=["predicate"], name="version_predicate"),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(fields=["proposal", "id"], name="version_proposal"),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(
                condition=models.Q(("review", None)), fields=["proposal"], name="version_draft"
            ),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(
                condition=models.Q(("opened__isnull", False)),
                fields=["opened", "id"],
                name="version_opened",
            ),
        ),
        migrations.AddIndex(
            model_name="version",
            index=models.Index(
                condition=models.Q(("source__isnull", False)),
                fields=["source"],
                name="version_source",
            ),
        ),
        migrations.AddConstraint(
            model_name="version",
            constraint=models.UniqueConstraint(
                fields=("arc", "revision"), name="version_revision_once"
            ),
        ),
        migrations.AddConstraint(
            model_name="version",
            constraint=models.UniqueConstraint(
                condition=models.Q(("closed__isnull", True), ("opened__isnull", False)),
                fields=("arc",),
                name="version_one_active",
            ),
        ),
        migrations.AddConstraint(
            model_name="version",
            constraint=models.UniqueConstraint(
                condition=models.Q(
                    ("name__isnull", False), ("closed__isnull", True), ("opened__isnull", False)
                ),
                fields=("subject", "name"),
                name="version_link_name_once",
            ),
        ),
        migrations.AddConstraint(
            model_name="version",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(
                        ("predicate__isnull", False),
                        ("revision__isnull", False),
                        ("state", "active"),
                        ("closed__isnull", True),
                        ("opened__isnull", False),
                    ),
                    models.Q(
                        ("closed", None),
                        ("opened", None),
                        ("review__isnull", False),
                        ("state", "submitted"),
                    ),
                    models.Q(
                        ("closed", None), ("opened", None), ("review", None), ("state", "draft")
                    ),
                    models.Q(
                        ("closed__gte", models.F("opened")),
                        ("closed__isnull", False),
                        ("state", "superseded"),
                        ("opened__isnull", False),
                    ),
                    _connector="OR",
                ),
                name="version_state_fits_history",
            ),
        ),
        migrations.AddConstraint(
            model_name="version",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("kind", ""), ("object__isnull", False), ("predicate__isnull", False)),
                    models.Q(
                        ("object", None),
                        ("predicate__isnull", False),
                        models.Q(("kind", ""), _negated=True),
                    ),
                    models.Q(("kind", ""), ("predicate", None), ("replaces__isnull", False)),
                    _connector="OR",
                ),
                name="version_object_or_value",
            ),
        ),
        migrations.AddIndex(
            model_name="nameblock",
            index=models.Index(fields=["block", "node"], name="nameblock_block"),
        ),
        migrations.AddIndex(
            model_name="nameblock",
            index=models.Index(
                condition=models.Q(("shared", True)), fields=["block"], name="nameblock_shared"
            ),
        ),
        migrations.AddConstraint(
            model_name="watch",
            constraint=models.UniqueConstraint(fields=("user", "node"), name="watch_once"),
        ),
        migrations.CreateModel(
            name="RuleTerm",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                (
                    "term",
                    models.ForeignKey(
                        db_constraint=False,
                        db_index=False,
                        on_delete=django.db.models.deletion.DO_NOTHING,
                        related_name="+",
                        to="kb.node",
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
            options={
                "constraints": [
                    models.UniqueConstraint(fields=("term", "rule"), name="rule_term_once")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="proposal",
            index=models.Index(fields=["author", "id"], name="proposal_author"),
        ),
        migrations.AddIndex(
            model_name="proposal",
            index=models.Index(fields=["author", "uuid"], name="proposal_author_by_id"),
        ),
        migrations.AddIndex(
            model_name="notice",
            index=models.Index(fields=["user", "time"], name="notice_latest"),
        ),
        migrations.AddIndex(
            model_name="notice",
            index=models.Index(
                condition=models.Q(("seen", None)), fields=["user"], name="notice_unread"
            ),
        ),
    ]
