"""Where the portal keeps its state when no database server or broker is given."""

import os
import secrets
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

from platformdirs import user_data_path


def data_folder(default_name: str = "cdmportal") -> Path:
    configured = os.environ.get("CDMPORTAL_DATA_DIR")
    return Path(configured).resolve() if configured else user_data_path(default_name)


def secret_key(folder: Path) -> str:
    """The key is made on first use. A hard link stops two processes making different keys."""
    path = folder / "secret-key"
    if not path.exists():
        with NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            path.hardlink_to(draft.name)
    return path.read_text()
