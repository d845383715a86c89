"""A PDF's digital signature. No time-stamp or revocation server is ever asked."""

import io
import logging
import warnings

from asn1crypto import keys, pem
from asn1crypto import x509 as asn1_x509
from cryptography import x509

from calculations.problems import BadValue
from reports.seals.keys import SealingKey, Signer, signer_of

# On import, pyHanko sets off a warning about DSA, which we don't use.
with warnings.catch_warnings(action="ignore"):
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign import signers, validation
    from pyhanko.sign.fields import SigSeedSubFilter
    from pyhanko_certvalidator import ValidationContext
    from pyhanko_certvalidator.registry import SimpleCertificateStore

_FIELD_NAME = "Seal"
_REMEDY = "Download the report again."


def seal_pdf(data: bytes, key: SealingKey) -> bytes:
    """The signature approves, and doesn't certify, so that a DOE can add its own after it."""
    signer = signers.SimpleSigner(
        signing_cert=asn1_x509.Certificate.load(_der(key.certificate)),
        signing_key=keys.PrivateKeyInfo.load(_der(key.private_key)),
        cert_registry=SimpleCertificateStore(),
    )
    metadata = signers.PdfSignatureMetadata(
        field_name=_FIELD_NAME,
        md_algorithm="sha256",
        subfilter=SigSeedSubFilter.PADES,
        reason="Printed from the records that were frozen with the DOE's opinion",
    )
    sealed = io.BytesIO()
    signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(data)), metadata, signer, output=sealed)
    return sealed.getvalue()


def check_pdf_seal(data: bytes) -> Signer | None:
    """Return who sealed the PDF, or None if nobody did. Raises BadValue if the seal is broken."""
    # pyHanko logs a traceback for each fault that it also reports.
    logging.getLogger("pyhanko").setLevel(logging.CRITICAL)
    try:
        signatures = PdfFileReader(io.BytesIO(data), strict=False).embedded_regular_signatures
        if not signatures:
            return None
        certificate = signatures[0].signer_cert
        context = ValidationContext(trust_roots=[certificate], allow_fetching=False)
        status = validation.validate_pdf_signature(signatures[0], context, skip_diff=True)
        signer = signer_of(x509.load_der_x509_certificate(certificate.dump()))
    # An altered file can trip its parser in any way.
    except Exception as error:
        raise BadValue(f"The PDF is damaged ({type(error).__name__}).", _REMEDY) from None
    if not (status.intact and status.valid):
        raise BadValue("The seal is broken: the PDF has changed since it was sealed.", _REMEDY)
    if status.coverage != validation.SignatureCoverageLevel.ENTIRE_FILE:
        message = "Something was added to the PDF after it was sealed, such as a note or signature."
        raise BadValue(message, "Check the file exactly as the portal gives it.")
    return signer


def _der(pem_text: str) -> bytes:
    _kind, _headers, der = pem.unarmor(pem_text.encode())
    return bytes(der)
