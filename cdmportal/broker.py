"""kombu's filesystem transport, for running with no Redis."""

import time
import uuid
from pathlib import Path
from typing import Any

from kombu.transport import filesystem
from kombu.utils.json import dumps


class Channel(filesystem.Channel):
    def _put(self, queue: str, payload: Any, **kwargs: Any) -> None:  # type: ignore[override]
        # kombu writes in place, so a worker could pick up half a message and crash on it.
        name = f"{time.time_ns()}_{uuid.uuid4()}"
        draft = Path(self.data_folder_out) / f"{name}.part"
        draft.write_text(dumps(payload))
        draft.rename(draft.with_name(f"{name}.{queue}.msg"))


class Transport(filesystem.Transport):
    Channel = Channel

    def __init__(self, client: Any, **kwargs: Any) -> None:
        folder = Path(client.transport_options["folder"])
        folders = {
            "data_folder_in": "queue",
            "data_folder_out": "queue",
            "control_folder": "control",
        }
        for option, name in folders.items():
            (folder / name).mkdir(parents=True, exist_ok=True)
            client.transport_options[option] = str(folder / name)
        super().__init__(client, **kwargs)
