import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0002_built_ins"),
    ]

    operations = [
        migrations.AddField(
            model_name="user",
            name="trusted",
            field=models.BooleanField(
                db_default=True,
                default=True,
                help_text="Otherwise a newcomer.",
                verbose_name="trusted",
            ),
        ),
        migrations.CreateModel(
            name="SiteSettings",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("name", models.CharField(blank=True, max_length=100)),
                ("about", models.TextField(blank=True, max_length=10000)),
                ("signup", models.CharField(blank=True, max_length=10)),
                (
                    "review",
                    models.CharField(
                        choices=[
                            ("none", "Nobody's: only the owners of records review"),
                            ("newcomers", "Newcomers', until they are trusted"),
                            ("all", "Everyone's, apart from the reviewers"),
                        ],
                        default="newcomers",
                        max_length=10,
                    ),
                ),
                (
                    "review_chosen",
                    models.BooleanField(
                        default=True,
                        help_text="False after an upgrade, until a sysadmin picks a policy.",
                    ),
                ),
                ("visitor_suggestions", models.BooleanField(default=False)),
                (
                    "default_owner",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.principal",
                    ),
                ),
                (
                    "reviewers",
                    models.ForeignKey(
                        default=1,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.principal",
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="site_settings_once")
                ],
            },
        ),
    ]
