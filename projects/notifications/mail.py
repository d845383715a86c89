"""Plain-text e-mail. Users' words go into the body, or into the subject as one harmless line."""

import logging
from textwrap import shorten

from django.core.mail import EmailMessage, get_connection

logger = logging.getLogger(__name__)

_SECONDS_TO_WAIT = 10


def send_mail(to: str, subject: str, body: str) -> bool:
    """Whether the mail server took it."""
    line = "".join(c if c.isprintable() else " " for c in subject)
    # A mail program would decode "=?…?=" into any characters at all.
    line = shorten(line.replace("=?", "= ?"), 150, placeholder="…")
    try:
        connection = get_connection(timeout=_SECONDS_TO_WAIT)
        EmailMessage(f"[CDM Portal] {line}", body, to=[to], connection=connection).send()
    except (OSError, ValueError) as error:
        logger.warning("The mail server didn't accept an e-mail to %s: %s", to, error)
        return False
    return True
