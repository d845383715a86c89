"""A package's seal: a signature of its manifest, which holds the hash of every other file."""

import io
import zipfile

from reports.documents.package import layout
from reports.documents.package.archive import Package
from reports.seals.keys import SealingKey, Signer, check_signature


def seal_package(data: bytes, key: SealingKey) -> bytes:
    sealed = io.BytesIO(data)
    with zipfile.ZipFile(sealed, "a") as archive:
        archive.writestr(layout.SIGNATURE, key.sign(archive.read(layout.MANIFEST)))
        archive.writestr(layout.CERTIFICATE, key.certificate)
    return sealed.getvalue()


def check_package_seal(package: Package) -> Signer | None:
    """Return who sealed the package, or None if nobody did. Raises BadValue for a broken seal."""
    if layout.SIGNATURE not in package.names:
        return None
    manifest = package.read(layout.MANIFEST)
    certificate = package.read(layout.CERTIFICATE) if layout.CERTIFICATE in package.names else b""
    return check_signature(manifest, package.read(layout.SIGNATURE), certificate)
