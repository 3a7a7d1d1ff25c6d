from datetime import timedelta

CONSUMERS: dict[str, str] = {}
JOBS = {"file-names": "kb.evidence.name_blocks.file_names"}
SCHEDULE = {"file-names": timedelta(minutes=10)}
