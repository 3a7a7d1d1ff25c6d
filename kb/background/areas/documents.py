from datetime import timedelta

CONSUMERS: dict[str, str] = {}
JOBS = {
    "delete-document": "kb.exchange.importing.delete_as_job",
    "import": "kb.exchange.pending.import_as_job",
    "preview-import": "kb.exchange.pending.preview_as_job",
    "refresh-document": "kb.exchange.refreshing.refresh_as_job",
    "refresh-documents": "kb.exchange.refreshing.queue_due",
    "tidy-imports": "kb.exchange.pending.tidy",
}
SCHEDULE = {"refresh-documents": timedelta(minutes=15), "tidy-imports": timedelta(days=1)}
