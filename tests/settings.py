"""The real settings, over a scratch data folder. DATABASE_URL selects PostgreSQL."""

import atexit
import os
import shutil
import tempfile

os.environ["CLAIMBOOK_DATA"] = tempfile.mkdtemp(prefix="claimbook-test-")
atexit.register(shutil.rmtree, os.environ["CLAIMBOOK_DATA"], ignore_errors=True)
for _name in (
    "CLAIMBOOK_API_RATE",
    "CLAIMBOOK_CLOSED",
    "CLAIMBOOK_SIGNUP",
    "CLAIMBOOK_SITE_NAME",
    "CLAIMBOOK_URL",
    "EMAIL_URL",
):
    os.environ.pop(_name, None)

from kb.site.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Tests run side by side, so those that need Redis start their own.
REDIS_URL = ""
CACHES = {"default": {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}}
# Otherwise every test client would index all the static files first.
WHITENOISE_AUTOREFRESH = True
if "sqlite" in DATABASES["default"]["ENGINE"]:  # noqa: F405
    # Tests repeat the same few thousand statements, which take longer to prepare than to run.
    DATABASES["default"]["OPTIONS"]["cached_statements"] = 4096  # noqa: F405
