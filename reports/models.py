"""Django finds the models of this app's subjects here."""

from reports.disclosures import models as disclosures  # noqa: F401
from reports.documents import models as documents  # noqa: F401
from reports.results import models as results  # noqa: F401
from reports.seals import models as seals  # noqa: F401
from reports.verification.document_requests import models as document_requests  # noqa: F401
from reports.verification.findings import models as findings  # noqa: F401
from reports.verification.opinions import models as opinions  # noqa: F401
from reports.verification.review import models as review  # noqa: F401
from reports.verification.submissions import models as submissions  # noqa: F401
