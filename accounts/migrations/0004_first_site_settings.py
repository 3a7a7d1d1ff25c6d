"""The one row of settings. A site that has members already keeps working as it did."""

from typing import Any

from django.db import migrations


def seed(apps: Any, _schema_editor: Any) -> None:
    is_new = not apps.get_model("accounts", "User").objects.exists()
    apps.get_model("accounts", "SiteSettings").objects.create(
        pk=1, review="newcomers" if is_new else "none", review_chosen=is_new
    )


class Migration(migrations.Migration):
    dependencies = [("accounts", "0003_site_settings_and_trust")]

    operations = [migrations.RunPython(seed)]
