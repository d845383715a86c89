"""Everything that differs between installations comes from the environment: docs/running.md."""

from datetime import timedelta
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.utils.translation import to_language
from environ import Env

from cdmportal import environment, logs
from cdmportal.api.settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401
from cdmportal.folders import data_folder, secret_key

environment.forget_empty_variables()
BASE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = data_folder()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = environment.flag("CDMPORTAL_DEBUG", False)
# Example accounts can sign in only while this is on.
DEMO = environment.flag("CDMPORTAL_DEMO", False)
SECRET_KEY = environment.text("CDMPORTAL_SECRET_KEY") or secret_key(DATA_DIR)
# The address that users reach the portal at, for links in e-mail.
SITE_URL = environment.url(
    "CDMPORTAL_URL", "http://127.0.0.1:8000", ("http", "https"), "https://portal.acme.example"
).rstrip("/")
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname, "127.0.0.1", "localhost"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
_is_https = SITE_URL.startswith("https:")
SESSION_COOKIE_SECURE = _is_https
CSRF_COOKIE_SECURE = _is_https
SECURE_SSL_REDIRECT = _is_https
SECURE_REDIRECT_EXEMPT = ["^health/$", "^metrics/$"]
SECURE_HSTS_SECONDS = (
    environment.whole_number("CDMPORTAL_HSTS_SECONDS", 365 * 24 * 3600) if _is_https else 0
)
SECURE_HSTS_INCLUDE_SUBDOMAINS = True
# Browsers' preload lists are hard to leave, so joining them is the operator's choice.
SECURE_HSTS_PRELOAD = environment.flag("CDMPORTAL_HSTS_PRELOAD", False)
SILENCED_SYSTEM_CHECKS = ["security.W021"]  # It only asks for the preload.
# The portal speaks no TLS itself, so an https address means at least one proxy.
PROXIES = environment.whole_number("CDMPORTAL_PROXIES", 1 if _is_https else 0)
SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https") if PROXIES else None

INSTALLED_APPS = [
    "cdmportal",
    "calculations.runs",
    "projects",
    "reports",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    # Installed even when unused, so that every portal and every backup has the same tables.
    "allauth.socialaccount",
    "allauth.socialaccount.providers.openid_connect",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "cdmportal.middleware.client_address_from_proxies",
    "cdmportal.middleware.log_requests",
    "cdmportal.operations.metrics.count_requests",
    "cdmportal.middleware.health_at_any_host",
    "cdmportal.middleware.content_security_policy",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "cdmportal.api.errors.json_error_middleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "cdmportal.middleware.PagesInUsersLanguage",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "projects.accounts.two_factor.where_required",
    "projects.access.operators.KeepOperatorsToTheirPages",
    "cdmportal.middleware.refuse_nul_in_url",
    "cdmportal.middleware.typeset_pages",
]
ROOT_URLCONF = "cdmportal.urls"
WSGI_APPLICATION = "cdmportal.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [BASE_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "cdmportal.context.installation",
            ],
            "builtins": [
                "django.templatetags.cache",
                "django.templatetags.i18n",
                "django.templatetags.l10n",
                "django.templatetags.static",
                "calculations.runs.filters",
                "cdmportal.icons",
                "projects.templatetags.charts",
                "cdmportal.help.tags",
                "projects.templatetags.declarations",
                "projects.templatetags.jobs",
                "projects.templatetags.tables",
                "projects.templatetags.typesetting",
                "reports.templatetags.disclosures",
                "reports.templatetags.next_steps",
                "reports.templatetags.plant",
                "reports.templatetags.prose",
            ],
        },
    }
]
FORM_RENDERER = "projects.common.forms.Renderer"
# A recipient with many boilers, or a year of typed readings, is one form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000
# A year of daily files is one upload.
DATA_UPLOAD_MAX_NUMBER_FILES = 400

_database_url = environment.url(
    "DATABASE_URL", "sqlite://", Env.DB_SCHEMES, "postgres://user:password@host:5432/name"
)
DATABASES = {"default": Env.db_url_config(_database_url)}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    if not environment.text("DATABASE_URL"):
        DATABASES["default"]["NAME"] = DATA_DIR / "portal.sqlite3"
    # IMMEDIATE makes writers queue, as the row lock on a project does in PostgreSQL.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    DATABASES["default"].setdefault("OPTIONS", {}).setdefault("connect_timeout", 5)
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "storage"
STORAGES: dict[str, dict[str, Any]] = {
    "default": {"BACKEND": "cdmportal.storage.AtomicFileStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
if _bucket := environment.text("CDMPORTAL_S3_BUCKET"):
    STORAGES["default"] = {
        "BACKEND": "cdmportal.storage.bucket_storage",
        "OPTIONS": {
            "bucket_name": _bucket,
            "location": environment.text("CDMPORTAL_S3_PREFIX"),
            "endpoint_url": environment.text("CDMPORTAL_S3_ENDPOINT") or None,
            "region_name": environment.text("CDMPORTAL_S3_REGION") or None,
            "access_key": environment.text("CDMPORTAL_S3_ACCESS_KEY") or None,
            "secret_key": environment.text("CDMPORTAL_S3_SECRET_KEY") or None,
        },
    }
CLEARS_UNUSED_FILES = environment.flag("CDMPORTAL_CLEAR_FILES", True)
# How long a file that nothing refers to can still be loaded, before it is deleted.
SET_ASIDE_TIME = timedelta(
    days=min(environment.whole_number("CDMPORTAL_SET_ASIDE_DAYS", 7, least=1), 36_500)
)
STATIC_URL = "/static/"
# Served from where they are installed, so that nothing has to be collected first.
WHITENOISE_USE_FINDERS = True

_broker_url = environment.url(
    "REDIS_URL",
    "filesystem://localhost//",
    ("redis", "rediss", "filesystem"),
    "redis://:password@host:6379/0",
)
CELERY_BROKER_URL = environment.with_certificate_check(_broker_url)
if CELERY_BROKER_URL.startswith("filesystem:"):
    CELERY_BROKER_TRANSPORT = "cdmportal.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {"folder": str(DATA_DIR / "broker"), "polling_interval": 0.02}
else:
    CELERY_BROKER_TRANSPORT_OPTIONS = {
        "socket_connect_timeout": 2,
        "socket_timeout": 5,
        "max_retries": 0,
    }
CELERY_TASK_DEFAULT_QUEUE = environment.text("CDMPORTAL_QUEUE", "cdmportal")
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
JOB_HEARTBEAT = timedelta(seconds=environment.seconds("CDMPORTAL_HEARTBEAT_SECONDS", 3))
# How long a worker or a running job may stay silent before it counts as lost.
JOB_HEARTBEAT_TIMEOUT = timedelta(seconds=environment.seconds("CDMPORTAL_PATIENCE_SECONDS", 30))
if not timedelta(0) < 3 * JOB_HEARTBEAT <= JOB_HEARTBEAT_TIMEOUT:
    environment.refuse("CDMPORTAL_PATIENCE_SECONDS", "3 × CDMPORTAL_HEARTBEAT_SECONDS or more")
JOB_TIME_LIMIT = timedelta(seconds=environment.seconds("CDMPORTAL_JOB_SECONDS", 1800))
JOB_MEMORY_LIMIT_MB = environment.whole_number("CDMPORTAL_JOB_MEMORY_MB", 4096, least=300)
JOBS_PER_WORKER = environment.whole_number("CDMPORTAL_JOBS_PER_WORKER", 3, least=2)
# On a full worker, a job that has run for longer than this makes room for one that waits.
SHORT_JOB_SECONDS = environment.seconds("CDMPORTAL_SHORT_JOB_SECONDS", 10)
# A worker or beat touches this file while it is well, for a container's health check.
PULSE_FILE = environment.text("CDMPORTAL_PULSE_FILE")
CELERY_BEAT_SCHEDULER = "celery.beat:Scheduler"
CELERY_BEAT_SCHEDULE = {
    "tend": {
        "task": "cdmportal.tend",
        "schedule": JOB_HEARTBEAT_TIMEOUT,
        "options": {"expires": JOB_HEARTBEAT_TIMEOUT.total_seconds()},
    }
}

_cache: dict[str, Any] = {
    "KEY_PREFIX": CELERY_TASK_DEFAULT_QUEUE,
    "OPTIONS": {"MAX_ENTRIES": 10_000},
}
if CELERY_BROKER_URL.startswith("filesystem:"):
    _cache |= {"BACKEND": "cdmportal.cache.FolderCache", "LOCATION": str(DATA_DIR / "cache")}
else:
    _cache |= {"BACKEND": "cdmportal.cache.RedisOrFolderCache", "LOCATION": CELERY_BROKER_URL}
    _cache["FOLDER"] = str(DATA_DIR / "cache")
CACHES = {
    "default": _cache,
    # For `{% cache %}`. In this process only, so no fragment outlives its template.
    "template_fragments": {
        "BACKEND": "django.core.cache.backends.locmem.LocMemCache",
        "OPTIONS": {"MAX_ENTRIES": 2000},
    },
}

AUTH_USER_MODEL = "projects.User"
AUTHENTICATION_BACKENDS = ["projects.accounts.sign_in.Backend"]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
ACCOUNT_ADAPTER = "projects.accounts.sign_in.Adapter"
ACCOUNT_FORMS = {
    "change_password": "projects.accounts.password_forms.ChangePasswordForm",
    "reset_password_from_key": "projects.accounts.password_forms.ResetPasswordForm",
}
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_EMAIL_SUBJECT_PREFIX = "[CDM Portal] "
# A whole office may share one address. Failed tries have far lower limits.
ACCOUNT_RATE_LIMITS = {"login": "120/m/ip", "login_failed": "10/m/ip,5/5m/key"}
PASSWORD_RESET_TIMEOUT = 2 * 3600
MFA_ADAPTER = "projects.accounts.two_factor.Adapter"
MFA_TOTP_ISSUER = "CDM Portal"
MFA_TOTP_TOLERANCE = 1
# Accounts come only by invitation, and nobody can change their address.
MFA_ALLOW_UNVERIFIED_EMAIL = True
SOCIALACCOUNT_ADAPTER = "projects.single_sign_on.adapter.Adapter"
SOCIALACCOUNT_PROVIDERS = {"openid_connect": {"APPS": environment.identity_providers()}}
OIDC_DOMAINS = environment.text("CDMPORTAL_OIDC_DOMAINS").lower().replace(",", " ").split()
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"

SENDS_EMAIL = bool(environment.text("EMAIL_URL"))
_email_url = environment.url(
    "EMAIL_URL", "dummymail://", Env.EMAIL_SCHEMES, "smtp+tls://user:password@host:587"
)
globals().update(Env.email_url_config(_email_url))
EMAIL_TIMEOUT = 10
DEFAULT_FROM_EMAIL = environment.text("CDMPORTAL_FROM_EMAIL", "cdmportal@localhost")

LANGUAGE_CODE = "en-gb"
LOCALE_PATHS = [DATA_DIR / "locale", BASE_DIR / "cdmportal" / "locale"]
# Only languages that the portal has a catalogue for are offered. In any other language, Django's
# own messages would be translated while the rest of the page stayed in English.
_translated = {
    to_language(catalogue.parents[1].name)
    for folder in LOCALE_PATHS
    for catalogue in folder.glob("*/LC_MESSAGES/django.mo")
}
LANGUAGES = [(code, code) for code in sorted({LANGUAGE_CODE, *_translated})]
TIME_ZONE = "UTC"
METRICS_TOKEN = environment.text("CDMPORTAL_METRICS_TOKEN").strip()
if METRICS_TOKEN and len(METRICS_TOKEN) < 16:
    environment.refuse("CDMPORTAL_METRICS_TOKEN", "a random text of 16 characters or more")
LOGGING = logs.configuration(
    is_json=environment.flag("CDMPORTAL_LOG_JSON", not DEMO),
    level=environment.log_level("CDMPORTAL_LOG_LEVEL", "WARNING" if DEMO else "INFO"),
)
