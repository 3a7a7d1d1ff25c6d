"""Django settings. Operators change them through the environment: see docs/operators/running.md."""

from pathlib import Path
from urllib.parse import urlsplit

from accounts.settings import *  # noqa: F403
from accounts.settings import Fallback, signup_mode
from kb.site import environment, logs
from kb.web import security

CLAIMBOOK_DATA = environment.data_folder()
CLAIMBOOK_API_RATE = environment.count("CLAIMBOOK_API_RATE", 60_000)
CLAIMBOOK_CLOSED = environment.flag("CLAIMBOOK_CLOSED")
CLAIMBOOK_SIGNUP = signup_mode(
    environment.text("CLAIMBOOK_SIGNUP"), site_is_closed=CLAIMBOOK_CLOSED
)
CLAIMBOOK_SITE_NAME = environment.text("CLAIMBOOK_SITE_NAME", Fallback("Claimbook"))
CLAIMBOOK_URL = environment.public_url()
CLAIMBOOK_FETCH_ALLOW = environment.text("CLAIMBOOK_FETCH_ALLOW").replace(",", " ").split()
CLAIMBOOK_RULE_BUDGET = environment.count("CLAIMBOOK_RULE_BUDGET", 5_000_000)
CLAIMBOOK_LOG_FORMAT = environment.choice("CLAIMBOOK_LOG_FORMAT", ("text", "json"))
REDIS_URL = environment.redis_url()
globals().update(environment.sparql_limits())

# A wheel carries templates/ and static/ beside this file; a clone has them at its root.
_HERE = Path(__file__).resolve().parent
_ASSETS = _HERE if (_HERE / "templates").is_dir() else _HERE.parent.parent
_PUBLIC_HOST = urlsplit(CLAIMBOOK_URL).hostname or "localhost"
_HTTPS = CLAIMBOOK_URL.startswith("https:")

DEBUG = False
SECRET_KEY = environment.secret_key(CLAIMBOOK_DATA)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS += [f"[{_PUBLIC_HOST}]" if ":" in _PUBLIC_HOST else _PUBLIC_HOST]
CSRF_TRUSTED_ORIGINS = [CLAIMBOOK_URL] if CLAIMBOOK_URL else []
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = _HTTPS
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if _HTTPS else None
SECURE_SSL_REDIRECT = _HTTPS
SECURE_HSTS_SECONDS = 365 * 24 * 3600 if _HTTPS else 0
# HSTS for subdomains, and preloading, would bind hosts that are not this site's to decide for.
SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

INSTALLED_APPS = [
    "kb",
    "accounts",
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.humanize",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "guardian",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]

MIDDLEWARE = [
    "kb.web.head_requests.without_body",
    "kb.web.health.HealthMiddleware",
    *(["kb.site.logs.log_requests"] if CLAIMBOOK_LOG_FORMAT == "json" else []),
    "django.middleware.security.SecurityMiddleware",
    "csp.middleware.CSPMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "accounts.request_memory.remembering",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "accounts.middleware.user_language",
    "kb.web.middleware.SiteMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

CONTENT_SECURITY_POLICY = security.CONTENT_SECURITY_POLICY
FORM_RENDERER = "kb.web.form_renderer.FormRenderer"
ROOT_URLCONF = "kb.site.urls"
WSGI_APPLICATION = "kb.site.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [_ASSETS / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["kb.templatetags.field_names", "kb.templatetags.people"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "kb.web.context.site",
            ],
        },
    },
]

DATABASES = {"default": environment.database(CLAIMBOOK_DATA)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
CACHES = {"default": environment.cache(REDIS_URL)}

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = [
    "allauth.account.auth_backends.AuthenticationBackend",
    "kb.lens.access.django_permissions.LensBackend",
    "guardian.backends.ObjectPermissionBackend",
]
ANONYMOUS_USER_NAME = None
ALLAUTH_TRUSTED_PROXY_COUNT = int(_HTTPS)  # Or all visitors would share the proxy's rate limit.
MFA_TOTP_ISSUER = CLAIMBOOK_SITE_NAME
PASSWORD_HASHERS = [
    "django.contrib.auth.hashers.Argon2PasswordHasher",
    "django.contrib.auth.hashers.PBKDF2PasswordHasher",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
LOGIN_REDIRECT_URL = LOGOUT_REDIRECT_URL = "/"

LANGUAGE_CODE = "en"
TIME_ZONE = "UTC"
USE_TZ = True

# Static files are served from where they are installed, so there is no collectstatic step.
STATIC_URL = "/static/"
STATICFILES_DIRS = [_ASSETS / "static"]
WHITENOISE_USE_FINDERS = True
MEDIA_ROOT = CLAIMBOOK_DATA / "uploads"

globals().update(environment.email())
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = SERVER_EMAIL = f"claimbook@{_PUBLIC_HOST}"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "accounts.tokens.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "NUM_PROXIES": int(_HTTPS),
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Claimbook API",
    "DESCRIPTION": "Read the graph, propose changes and vote. Send `Authorization: Token KEY`.",
    "VERSION": "1",
    "OAS_VERSION": "3.1.0",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_PATCH": False,
    "COMPONENT_SPLIT_REQUEST": True,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "POSTPROCESSING_HOOKS": ["kb.api.schema.require_sign_in"],
}

LOGGING = logs.configuration(CLAIMBOOK_LOG_FORMAT)
