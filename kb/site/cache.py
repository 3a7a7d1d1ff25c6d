"""A Redis cache backend that falls back to memory, so that an outage does not stop the site."""

import logging
import time
from typing import Any

from django.core.cache.backends.base import DEFAULT_TIMEOUT, BaseCache
from django.core.cache.backends.locmem import LocMemCache
from django.core.cache.backends.redis import RedisCache
from redis import RedisError

_logger = logging.getLogger(__name__)
_PAUSE_SECONDS = 5
_paused_until: dict[str, float] = {}


class SharedCache(BaseCache):
    """Redis, or this process's memory while Redis is down, so that rate limits still hold."""

    def __init__(self, location: str, params: dict[str, Any]) -> None:
        super().__init__(params)
        self._location = location
        self._redis = RedisCache(location, params)
        self._memory = LocMemCache(location, {})

    def add(
        self, key: Any, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None
    ) -> bool:
        return self._call("add", key, value, timeout, version)

    def get(self, key: Any, default: Any = None, version: int | None = None) -> Any:
        return self._call("get", key, default, version)

    def set(
        self, key: Any, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None
    ) -> None:
        self._call("set", key, value, timeout, version)

    def touch(self, key: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None) -> bool:
        return self._call("touch", key, timeout, version)

    def incr(self, key: Any, delta: int = 1, version: int | None = None) -> int:
        return self._call("incr", key, delta, version)

    def delete(self, key: Any, version: int | None = None) -> bool:
        return self._call("delete", key, version)

    def clear(self) -> None:
        self._call("clear")

    def _call(self, method: str, *arguments: Any) -> Any:
        if time.monotonic() >= _paused_until.get(self._location, 0):
            try:
                return getattr(self._redis, method)(*arguments)
            except RedisError as error:
                _paused_until[self._location] = time.monotonic() + _PAUSE_SECONDS
                _logger.warning("Redis is not answering; caching in memory meanwhile: %s", error)
        return getattr(self._memory, method)(*arguments)
