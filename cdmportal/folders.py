"""Where the portal keeps its state when no database server or broker is given."""

import os
import secrets
from pathlib import Path

from platformdirs import user_data_path


def data_folder(default_name: str = "cdmportal") -> Path:
    given = os.environ.get("CDMPORTAL_DATA_DIR")
    return Path(given).resolve() if given else user_data_path(default_name)


def secret_key(folder: Path) -> str:
    """Made on first use. Linking it into place keeps two processes from making different ones."""
    path = folder / "secret-key"
    if not path.exists():
        draft = folder / f"secret-key.{os.getpid()}"
        draft.touch(mode=0o600)
        draft.write_text(secrets.token_urlsafe(50))
        try:
            path.hardlink_to(draft)
        except FileExistsError:
            pass
        finally:
            draft.unlink()
    return path.read_text()
