from datetime import timedelta

CONSUMERS = {"replication": "kb.exchange.replication.pulling.go_on"}
JOBS = {
    "deliver-pulled": "kb.exchange.replication.pulling.deliver_as_job",
    "pull": "kb.exchange.replication.pulling.pull_as_job",
    "pull-peers": "kb.exchange.replication.pulling.queue_due",
}
SCHEDULE = {"pull-peers": timedelta(minutes=5)}
