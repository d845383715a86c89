"""The portal's sealing keys. The first is made when the first version is submitted."""

from urllib.parse import urlsplit

from django.conf import settings

from reports.seals.keys import SealingKey, generate_key
from reports.seals.models import Seal


def current_seal() -> Seal:
    return Seal.objects.first() or _seal_numbered(1)


def renew_seal() -> Seal:
    current = Seal.objects.first()
    return _seal_numbered(current.number + 1 if current else 1)


def key_named(fingerprint: str | None) -> SealingKey:
    """The key that frozen content names. Content that release 0.1.0 froze names none."""
    return (Seal.objects.get(fingerprint=fingerprint) if fingerprint else current_seal()).key


def _seal_numbered(number: int) -> Seal:
    """If two processes make this key at once, both get the one that was stored first."""
    key = generate_key(f"CDM Portal at {urlsplit(settings.SITE_URL).hostname}")
    columns = {
        "fingerprint": key.signer.fingerprint,
        "certificate": key.certificate,
        "private_key": key.private_key,
    }
    seal, _is_new = Seal.objects.get_or_create(number=number, defaults=columns)
    return seal
