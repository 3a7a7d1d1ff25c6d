"""The group `sysadmins` and the three audiences whose keys the code relies on."""

from hashlib import sha256
from typing import Any

from django.core.management.color import no_style
from django.db import migrations


def seed(apps: Any, schema_editor: Any) -> None:
    Group, Principal, Audience, AudiencePart, GroupGrant = (
        apps.get_model("accounts", name)
        for name in ("Group", "Principal", "Audience", "AudiencePart", "GroupGrant")
    )
    sysadmins = Group.objects.create(
        name="sysadmins",
        uuid="5b0c1f0e-7a55-4c1d-9d3e-c1a1b00c0001",
        description="The people who run this site.",
    )
    Principal.objects.create(pk=1, group=sysadmins, name="sysadmins", key="group:sysadmins")
    for key, formula in enumerate(("everyone", "members", "group:sysadmins"), start=1):
        Audience.objects.create(
            pk=key,
            uuid=f"5b0c1f0e-7a55-4c1d-9d3e-c1a1b00ca00{key}",
            formula=formula,
            digest=sha256(formula.encode()).hexdigest(),
        )
    for key in (2, 3):
        AudiencePart.objects.create(audience_id=key, clause_id=key)

    # Django makes permissions only after the last migration, and this grant needs one now.
    content_type, _ = apps.get_model("contenttypes", "ContentType").objects.get_or_create(
        app_label="accounts", model="audience"
    )
    permission, _ = apps.get_model("auth", "Permission").objects.get_or_create(
        content_type=content_type, codename="pass_audience", defaults={"name": "Is in the audience"}
    )
    GroupGrant.objects.create(group_id=sysadmins.pk, permission=permission, content_object_id=3)

    # PostgreSQL's sequences do not notice keys that were given by hand.
    for sql in schema_editor.connection.ops.sequence_reset_sql(no_style(), [Principal, Audience]):
        schema_editor.execute(sql, params=None)


class Migration(migrations.Migration):
    dependencies = [
        ("accounts", "0001_initial"),
        ("contenttypes", "0002_remove_content_type_name"),
    ]

    operations = [migrations.RunPython(seed)]
