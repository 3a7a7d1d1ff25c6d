from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("kb", "0007_visitor_suggestions"),
    ]

    operations = [
        migrations.AlterField(
            model_name="side",
            name="role",
            field=models.CharField(
                choices=[
                    ("subject", "owner of the record"),
                    ("object", "owner of the linked record"),
                    ("former", "owner of the record it leaves"),
                    ("inference", "keeper of the site's rules"),
                    ("document", "owner of the document"),
                    ("keeper", "keeper of the terms and sources that others rely on"),
                    ("reviewers", "reviewer for the site"),
                ],
                max_length=9,
            ),
        ),
    ]
