from datetime import timedelta

CONSUMERS: dict[str, str] = {}
JOBS: dict[str, str] = {}
SCHEDULE: dict[str, timedelta] = {}
