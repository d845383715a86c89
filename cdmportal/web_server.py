"""gunicorn's settings."""

from cdmportal.settings import LOGGING, env

workers = env.int("CDMPORTAL_WEB_PROCESSES", 2)
threads = 4
graceful_timeout = 3
logconfig_dict = LOGGING
control_socket_disable = True
# Whether to believe a proxy's headers is for CDMPORTAL_PROXIES alone to say.
secure_scheme_headers: dict[str, str] = {}
