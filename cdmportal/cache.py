"""The counts behind login throttling and rate limits, shared by all web processes."""

import logging
import time
from pathlib import Path
from typing import Any, ClassVar

from django.core.cache.backends.base import BaseCache
from django.core.cache.backends.filebased import FileBasedCache
from django.core.cache.backends.redis import RedisCache
from django.core.files import locks
from redis import RedisError

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_TRIES = 5


class FolderCache(FileBasedCache):
    def __init__(self, folder: str, params: dict[str, Any]) -> None:
        super().__init__(folder, params)
        self.folder = Path(folder)

    def add(self, *args: Any, **kwargs: Any) -> bool:
        # allauth takes `add` for a lock, and to use each one-time code once. Django's isn't atomic.
        self.folder.mkdir(mode=0o700, exist_ok=True)
        with (self.folder / "lock").open("w") as lock:
            locks.lock(lock, locks.LOCK_EX)
            return super().add(*args, **kwargs)


class RedisOrFolderCache(BaseCache):
    """While Redis is down the limits still hold, counted by each machine in its own folder."""

    _next_try: ClassVar[float] = 0

    def __init__(self, url: str, params: dict[str, Any]) -> None:
        super().__init__(params)
        timeouts = {"socket_connect_timeout": 1, "socket_timeout": 1}
        self.redis = RedisCache(url, params | {"OPTIONS": timeouts})
        self.folder = FolderCache(params["FOLDER"], params)

    def _call(self, method: str, *args: Any, **kwargs: Any) -> Any:
        if time.monotonic() >= self._next_try:
            try:
                return getattr(self.redis, method)(*args, **kwargs)
            except RedisError as error:
                logger.warning(
                    "Redis can't be reached, so this machine counts the rate limits by itself: %s",
                    error,
                )
                RedisOrFolderCache._next_try = time.monotonic() + _SECONDS_BETWEEN_TRIES
        return getattr(self.folder, method)(*args, **kwargs)

    def add(self, *args: Any, **kwargs: Any) -> Any:
        return self._call("add", *args, **kwargs)

    def get(self, *args: Any, **kwargs: Any) -> Any:
        return self._call("get", *args, **kwargs)

    def set(self, *args: Any, **kwargs: Any) -> None:
        self._call("set", *args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> Any:
        return self._call("delete", *args, **kwargs)
