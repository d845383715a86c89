"""A sealing key and its certificate. This module needs no settings, so `verify` can use it.

The keys are ECDSA on P-256, since PDF readers can't check Ed25519 signatures.
"""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.x509.oid import NameOID

from calculations.problems import BadValue

_ALGORITHM = ec.ECDSA(hashes.SHA256())
_LONGEST_COMMON_NAME = 64
# RFC 5280, 4.1.2.5: a certificate with this end never expires. A seal must outlast any audit.
_NO_EXPIRY = datetime(9999, 12, 31, 23, 59, 59, tzinfo=UTC)


@dataclass(frozen=True)
class Signer:
    """Whoever a certificate stands for. Anyone can choose a name: only the fingerprint proves."""

    name: str
    # The SHA-256 of the certificate, in hexadecimal.
    fingerprint: str


@dataclass(frozen=True)
class SealingKey:
    # Both are PEM text.
    private_key: str
    certificate: str

    @property
    def signer(self) -> Signer:
        return signer_of(x509.load_pem_x509_certificate(self.certificate.encode()))

    def sign(self, data: bytes) -> bytes:
        key = serialization.load_pem_private_key(self.private_key.encode(), password=None)
        assert isinstance(key, ec.EllipticCurvePrivateKey)
        return key.sign(data, _ALGORITHM)


def generate_key(name: str) -> SealingKey:
    key = ec.generate_private_key(ec.SECP256R1())
    common_name = name.encode()[:_LONGEST_COMMON_NAME].decode(errors="ignore")
    subject = x509.Name([x509.NameAttribute(NameOID.COMMON_NAME, common_name)])
    usage = x509.KeyUsage(
        digital_signature=True,
        content_commitment=True,
        key_encipherment=False,
        data_encipherment=False,
        key_agreement=False,
        key_cert_sign=False,
        crl_sign=False,
        encipher_only=False,
        decipher_only=False,
    )
    certificate = (
        x509.CertificateBuilder()
        .subject_name(subject)
        .issuer_name(subject)
        .public_key(key.public_key())
        .serial_number(x509.random_serial_number())
        # A reader whose clock is a little behind must still accept a fresh seal.
        .not_valid_before(datetime.now(UTC) - timedelta(days=1))
        .not_valid_after(_NO_EXPIRY)
        .add_extension(usage, critical=True)
        .sign(key, hashes.SHA256())
    )
    pem = serialization.Encoding.PEM
    private_key = key.private_bytes(
        pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
    )
    return SealingKey(private_key.decode(), certificate.public_bytes(pem).decode())


def signer_of(certificate: x509.Certificate) -> Signer:
    names = certificate.subject.get_attributes_for_oid(NameOID.COMMON_NAME)
    name = str(names[0].value) if names else certificate.subject.rfc4514_string()
    return Signer(name, certificate.fingerprint(hashes.SHA256()).hex())


def check_signature(data: bytes, signature: bytes, certificate_pem: bytes) -> Signer:
    """Return who signed the data. Raises BadValue if the certificate's key didn't."""
    remedy = "Download the file again."
    try:
        certificate = x509.load_pem_x509_certificate(certificate_pem)
        key = certificate.public_key()
        signer = signer_of(certificate)
    except (ValueError, UnsupportedAlgorithm, x509.InvalidVersion):
        raise BadValue("The seal's certificate is damaged.", remedy) from None
    if not isinstance(key, ec.EllipticCurvePublicKey):
        raise BadValue("The seal's certificate has a kind of key that no portal uses.", remedy)
    try:
        key.verify(signature, data, _ALGORITHM)
    except InvalidSignature:
        message = "The seal is broken: the content has changed since it was sealed."
        raise BadValue(message, remedy) from None
    return signer


def read_fingerprint(text: str) -> str:
    """Accept a fingerprint as the portal, a PDF reader or OpenSSL prints it."""
    digits = re.sub(r"[\s:-]", "", text.rpartition("=")[2].lower().removeprefix("sha256:"))
    if not re.fullmatch(r"[0-9a-f]{64}", digits):
        remedy = "Copy all 64 digits from the portal's Seal page."
        raise BadValue(f"“{text}” isn't a fingerprint.", remedy)
    return digits
