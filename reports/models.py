"""Where Django finds the models of this app's sub-packages."""

from reports.desk import models as desk  # noqa: F401
from reports.documents import models as documents  # noqa: F401
from reports.findings import models as findings  # noqa: F401
from reports.opinions import models as opinions  # noqa: F401
from reports.submissions import models as submissions  # noqa: F401
