"""A served demo with some people signed in, and a record of what has worked on it."""

import json
import uuid
from contextlib import closing, contextmanager

from tests.served.clients import PASSWORD, Client, NoSuccess

# No request makes a job fail, and signing everyone up would only be slow.
_PREPARE = f"""
import json
from django.contrib.auth.hashers import make_password
from accounts.models import SiteSettings, User
from accounts.tokens import issue_token
from accounts.users import create_user
from kb.models import Job
from kb.moderation.administration.groups import join_sysadmins
people = {{name: create_user(name=name) for name in ("ann", "bob", "carol", "root")}}
create_user(name="nina", trusted=False)
User.objects.filter(username__in=people).update(password=make_password({PASSWORD!r}), is_staff=True)
join_sysadmins(user=User.objects.get(username="root"))
SiteSettings.objects.update(visitor_suggestions=True)
jobs = [Job.objects.create(kind="tidy", state="failed", user=people["carol"]) for _ in range(20)]
tokens = {{name: issue_token(user=user) for name, user in people.items()}}
print(json.dumps([tokens, [str(job.uuid) for job in jobs]]))
"""


class Tour:
    """`remote` stands for every other site that this one is told about."""

    def __init__(self, site, remote):
        self.site, self.remote, self.mail = site, remote, site.folder / "mail"
        self.succeeded, self.static_files, self.failures = set(), set(), []
        site.env["EMAIL_URL"] = f"filemail:///{self.mail}"
        site.env["CLAIMBOOK_FETCH_ALLOW"] = "127.0.0.1"
        site.serve("--demo")
        tokens, self.failed_jobs = json.loads(site.python(_PREPARE))
        self.people = {name: Client(self, token).sign_in(name) for name, token in tokens.items()}

    def visitor(self):
        return Client(self)

    @contextmanager
    def step(self, name):
        """A failure is noted and the tour goes on, so that one run names them all."""
        try:
            yield
        except (NoSuccess, LookupError) as failure:
            self.failures.append(f"{name}: {failure}")

    def fetch(self, sql):
        """The first value of the first row, if there is one."""
        with closing(self.site.connect()) as database:
            cursor = database.execute(sql)
            row = cursor.description and cursor.fetchone()
        return row[0] if row else None

    def id_in(self, sql):
        """SQLite gives only the digits."""
        return uuid.UUID(str(self.fetch(sql)))
