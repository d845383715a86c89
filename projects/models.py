"""Where Django finds the models of this app's sub-packages."""

from projects.audit import models as audit  # noqa: F401
from projects.design import models as design  # noqa: F401
from projects.details import models as details  # noqa: F401
from projects.evidence import models as evidence  # noqa: F401
from projects.grids import models as grids  # noqa: F401
from projects.notices import models as notices  # noqa: F401
from projects.people import models as people  # noqa: F401
from projects.periods import models as periods  # noqa: F401
from projects.plant import models as plant  # noqa: F401
from projects.readings import models as readings  # noqa: F401
from projects.readings.pushed import models as pushed  # noqa: F401
from projects.tokens import models as tokens  # noqa: F401
