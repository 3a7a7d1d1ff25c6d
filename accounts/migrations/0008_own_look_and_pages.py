from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0007_private_names"),
    ]

    operations = [
        migrations.CreateModel(
            name="SitePage",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("slug", models.SlugField(max_length=60, unique=True)),
                ("title", models.CharField(max_length=60)),
                ("text", models.TextField(blank=True)),
                (
                    "place",
                    models.CharField(
                        choices=[
                            ("navigation", "In the navigation, at the top"),
                            ("footer", "In the footer"),
                            ("none", "Nowhere: other pages will link to it"),
                        ],
                        default="footer",
                        max_length=10,
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="colour",
            field=models.CharField(
                blank=True, help_text="#rrggbb, or empty for green.", max_length=7
            ),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="contact",
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="featured",
            field=models.JSONField(default=list, help_text="The keys of records, in order."),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="licence",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="licence_url",
            field=models.CharField(blank=True, max_length=500),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="logo_digest",
            field=models.CharField(blank=True, help_text="Empty without a logo.", max_length=16),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="page_order",
            field=models.JSONField(default=list, help_text="The keys of the pages, but for About."),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="tile_credit",
            field=models.CharField(blank=True, max_length=200),
        ),
        migrations.AddField(
            model_name="sitesettings",
            name="tile_url",
            field=models.CharField(
                blank=True, help_text="Empty for no tile server.", max_length=500
            ),
        ),
        migrations.CreateModel(
            name="SiteLogo",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("picture", models.BinaryField()),
                ("icon", models.BinaryField()),
            ],
            options={
                "constraints": [
                    models.CheckConstraint(condition=models.Q(("id", 1)), name="site_logo_once")
                ],
            },
        ),
    ]
