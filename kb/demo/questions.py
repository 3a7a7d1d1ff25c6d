"""Two saved queries that anyone can open."""

from kb.demo.stage import Demo
from kb.query.questions.question import Question, QuestionCondition
from kb.query.questions.saved_queries import save_query

_QUESTIONS = {
    "Born between 1810 and 1825": Question(
        type="schema:Person",
        conditions=(QuestionCondition("schema:birthDate", "between", "1810", "1825"),),
        columns=("schema:birthDate", "schema:birthPlace", "schema:deathDate"),
        sort="schema:birthDate",
    ),
    "Who wrote which book": Question(
        type="schema:Book",
        columns=("schema:author", "schema:datePublished"),
        sort="schema:datePublished",
        view="graph",
    ),
}


def build(demo: Demo) -> None:
    for name, question in _QUESTIONS.items():
        save_query(by=demo.users["librarian"], name=name, question=question, read="everyone")
