"""An account for each role, and the group that owns most records."""

from accounts.users import create_user
from kb.demo.stage import Demo
from kb.moderation.administration.groups import create_group, join_sysadmins


def build(demo: Demo) -> None:
    for name, password in demo.passwords.items():
        demo.users[name] = create_user(name=name, password=password)
    join_sysadmins(user=demo.users["admin"])
    owner = demo.users["owner"]
    owner.is_staff = True
    owner.save()
    create_group(
        by=owner,
        name="curators",
        members=["user:owner", "user:librarian"],
        description="Looks after the records of the Brontë family and their books.",
    )
