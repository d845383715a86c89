"""Where the portal keeps its state when no database server or broker is given."""

import os
import secrets
from contextlib import suppress
from pathlib import Path
from tempfile import NamedTemporaryFile

from platformdirs import user_data_path


def data_folder(default_name: str = "cdmportal") -> Path:
    given = os.environ.get("CDMPORTAL_DATA_DIR")
    return Path(given).resolve() if given else user_data_path(default_name)


def secret_key(folder: Path) -> str:
    """Made on first use. Linking it into place keeps two processes from making different ones."""
    path = folder / "secret-key"
    if not path.exists():
        with NamedTemporaryFile("w", dir=folder) as draft, suppress(FileExistsError):
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            path.hardlink_to(draft.name)
    return path.read_text()
