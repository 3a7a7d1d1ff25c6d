"""Turns environment variables into settings, refusing bad values by name."""

import os
import secrets
import tempfile
from pathlib import Path
from typing import Any
from urllib.parse import SplitResult, urlsplit

import environ
import platformdirs
from django.core.exceptions import ImproperlyConfigured

# A large import holds the write lock while it publishes; other writers wait instead of failing.
_SQLITE_BUSY_SECONDS = 300
_SQLITE_PRAGMAS = (
    "PRAGMA journal_mode=WAL",
    "PRAGMA synchronous=FULL",
    "PRAGMA cache_size=-65536",  # At most 64 MB for each connection.
    "PRAGMA journal_size_limit=67108864",  # Shrink the log again after a large import.
)
_REDIS_TIMEOUT_SECONDS = 0.5
_SPARQL_LIMITS = ("SECONDS", "MEMORY_MB", "RESULT_MB", "AT_ONCE", "VIEWS", "CACHE_MB")
_YES, _NO = ("1", "true", "yes", "on"), ("", "0", "false", "no", "off")


def text(name: str, default: str = "") -> str:
    return os.environ.get(name, "").strip() or default


def flag(name: str) -> bool:
    """Read a switch strictly: a typing mistake must not leave a private site open."""
    value = text(name).lower()
    if value not in _YES + _NO:
        raise ImproperlyConfigured(f"{name} must be true or false, not {text(name)!r}.")
    return value in _YES


def count(name: str, default: int) -> int:
    value = text(name, str(default))
    if not value.isdecimal():
        raise ImproperlyConfigured(f"{name} must be a whole number, not {value!r}.")
    return int(value)


def choice(name: str, choices: tuple[str, ...]) -> str:
    """Read a variable that must be one of `choices`. The first is the default."""
    value = text(name, choices[0]).lower()
    if value not in choices:
        raise ImproperlyConfigured(f"{name} must be {' or '.join(choices)}, not {text(name)!r}.")
    return value


def sparql_limits() -> dict[str, int]:
    """Read the SPARQL limits that are set. The defaults stay beside the code that applies them."""
    names = (f"CLAIMBOOK_SPARQL_{limit}" for limit in _SPARQL_LIMITS)
    limits = {name: count(name, 0) for name in names if text(name)}
    for name, value in limits.items():
        if not value:
            raise ImproperlyConfigured(f"{name} must be 1 or more.")
    return limits


def address(name: str, schemes: tuple[str, ...]) -> SplitResult | None:
    """Read a URL. Errors leave the value out, since it may hold a password."""
    if not text(name):
        return None
    try:
        url = urlsplit(text(name))
        url.port  # noqa: B018 - reading the port validates it
    except ValueError:
        raise ImproperlyConfigured(f"{name} has an invalid host or port.") from None
    if url.scheme not in schemes:
        starts = " or ".join(f"{scheme}://" for scheme in schemes)
        raise ImproperlyConfigured(f"{name} must start with {starts}")
    return url


def public_url() -> str:
    url = address("CLAIMBOOK_URL", ("https", "http"))
    if url is None:
        return ""
    if not url.hostname or url.path.strip("/") or url.query or url.username:
        raise ImproperlyConfigured(
            "CLAIMBOOK_URL must be a host with no path, such as https://claims.example.org"
        )
    origin = f"{url.scheme}://{url.netloc.lower()}"
    return origin.removesuffix(":443" if url.scheme == "https" else ":80")


def data_folder() -> Path:
    folder = Path(text("CLAIMBOOK_DATA") or platformdirs.user_data_dir("claimbook"))
    folder = folder.expanduser().absolute()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise _unusable(folder, error) from None
    return folder


def secret_key(folder: Path) -> str:
    path = folder / "secret_key"
    try:
        if not path.exists():
            _write_once(path, secrets.token_urlsafe(50))
        key = path.read_text().strip()
    except OSError as error:
        raise _unusable(folder, error) from None
    if not key:
        raise ImproperlyConfigured(f"{path} is empty. Restore it, or delete it to get a new key.")
    return key


def database(folder: Path) -> dict[str, Any]:
    url = address("DATABASE_URL", ("postgres", "postgresql"))
    if url is None:
        return {
            "ENGINE": "django.db.backends.sqlite3",
            "NAME": folder / "claimbook.sqlite3",
            "CONN_MAX_AGE": None,
            "OPTIONS": {
                "transaction_mode": "IMMEDIATE",
                "timeout": _SQLITE_BUSY_SECONDS,
                "init_command": ";".join(_SQLITE_PRAGMAS),
            },
        }
    config: dict[str, Any] = environ.Env.db_url_config(text("DATABASE_URL"))
    if not config.get("NAME"):
        raise ImproperlyConfigured("DATABASE_URL must end with the name of a database.")
    options = config.setdefault("OPTIONS", {})
    options.setdefault("connect_timeout", 5)
    # Compiling a query, or starting workers for it, takes far longer than running one of ours.
    tuning = "-c jit=off -c max_parallel_workers_per_gather=0"
    options["options"] = f"{tuning} {options.get('options', '')}".strip()
    # Left to itself the pool retries ever less often, and would notice the end of an outage late.
    options["pool"] = {"min_size": 1, "max_size": 10, "timeout": 10, "reconnect_timeout": 3}
    return config | {"CONN_MAX_AGE": 0, "CONN_HEALTH_CHECKS": True}


def redis_url() -> str:
    return text("REDIS_URL") if address("REDIS_URL", ("redis", "rediss")) else ""


def cache(redis: str) -> dict[str, Any]:
    if not redis:
        return {"BACKEND": "django.core.cache.backends.locmem.LocMemCache"}
    return {
        "BACKEND": "kb.site.cache.SharedCache",
        "LOCATION": redis,
        "KEY_PREFIX": "claimbook",
        "OPTIONS": {
            "socket_connect_timeout": _REDIS_TIMEOUT_SECONDS,
            "socket_timeout": _REDIS_TIMEOUT_SECONDS,
        },
    }


def email() -> dict[str, Any]:
    address("EMAIL_URL", ("smtp", "smtp+tls", "smtp+ssl", "filemail", "consolemail"))
    config: dict[str, Any] = environ.Env.email_url_config(text("EMAIL_URL", "consolemail://"))
    return config


def _write_once(path: Path, content: str) -> None:
    """Link a finished private file into place, so that rival processes all read the winner's."""
    with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
        draft.write(content)
        draft.flush()
        os.fsync(draft.fileno())
        try:
            os.link(draft.name, path)
        except FileExistsError:
            return


def _unusable(folder: Path, error: OSError) -> ImproperlyConfigured:
    return ImproperlyConfigured(
        f"Cannot use {folder} as the data folder: {error.strerror}. "
        "Set CLAIMBOOK_DATA to a folder that you can write to."
    )
