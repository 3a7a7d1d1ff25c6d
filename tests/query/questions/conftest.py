from tests.query.questions.support import people  # noqa: F401
