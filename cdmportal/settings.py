"""Everything that differs between installations comes from the environment: docs/running.md."""

from pathlib import Path
from urllib.parse import urlsplit

import environ

from cdmportal.api.settings import REST_FRAMEWORK, SPECTACULAR_SETTINGS  # noqa: F401
from cdmportal.folders import data_folder, secret_key

env = environ.Env()
BASE_DIR = Path(__file__).resolve().parent.parent
DATA_DIR = data_folder()
DATA_DIR.mkdir(mode=0o700, parents=True, exist_ok=True)

DEBUG = env.bool("CDMPORTAL_DEBUG", False)
# Example accounts can sign in only while this is on.
DEMO = env.bool("CDMPORTAL_DEMO", False)
SECRET_KEY = env.str("CDMPORTAL_SECRET_KEY", "") or secret_key(DATA_DIR)
# The address that users reach the portal at, for links in e-mail.
SITE_URL = env.str("CDMPORTAL_URL", "http://127.0.0.1:8000").rstrip("/")
ALLOWED_HOSTS = [urlsplit(SITE_URL).hostname, "127.0.0.1", "localhost"]
CSRF_TRUSTED_ORIGINS = [SITE_URL]
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SITE_URL.startswith("https:")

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
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "cdmportal.api.errors.in_one_shape",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "allauth.account.middleware.AccountMiddleware",
    "cdmportal.middleware.content_security_policy",
    "cdmportal.middleware.without_nul",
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
                "django.templatetags.static",
                "calculations.runs.filters",
                "projects.web.paging",
            ],
        },
    }
]
FORM_RENDERER = "projects.web.forms.Renderer"
# A recipient with many boilers, or a year of typed readings, is one form.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000

DATABASES = {"default": env.db_url("DATABASE_URL", "sqlite://")}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    if not env.str("DATABASE_URL", ""):
        DATABASES["default"]["NAME"] = DATA_DIR / "portal.sqlite3"
    # IMMEDIATE makes writers queue, as the row lock on a project does in PostgreSQL.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = DATA_DIR / "storage"
STORAGES = {
    "default": {"BACKEND": "cdmportal.storage.AtomicFileStorage"},
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True

CELERY_BROKER_URL = env.str("REDIS_URL", "") or "filesystem://localhost//"
if CELERY_BROKER_URL.startswith("filesystem:"):
    CELERY_BROKER_TRANSPORT = "cdmportal.broker:Transport"
    CELERY_BROKER_TRANSPORT_OPTIONS = {"folder": str(DATA_DIR / "broker"), "polling_interval": 0.1}
else:
    CELERY_BROKER_TRANSPORT_OPTIONS = {"socket_connect_timeout": 2, "max_retries": 0}
CELERY_TASK_DEFAULT_QUEUE = env.str("CDMPORTAL_QUEUE", "cdmportal")
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False

AUTH_USER_MODEL = "projects.User"
AUTHENTICATION_BACKENDS = ["projects.people.sign_in.Backend"]
AUTH_PASSWORD_VALIDATORS = [
    {
        "NAME": "django.contrib.auth.password_validation.MinimumLengthValidator",
        "OPTIONS": {"min_length": 10},
    },
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
]
ACCOUNT_ADAPTER = "projects.people.sign_in.Adapter"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_EMAIL_SUBJECT_PREFIX = "[CDM Portal] "
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "home"

SENDS_EMAIL = bool(env.str("EMAIL_URL", ""))
globals().update(env.email_url("EMAIL_URL", "dummymail://"))
DEFAULT_FROM_EMAIL = env.str("CDMPORTAL_FROM_EMAIL", "cdmportal@localhost")

LANGUAGE_CODE = "en-gb"
TIME_ZONE = "UTC"
LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(name)s %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}},
}
