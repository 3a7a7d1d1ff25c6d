"""The endpoints for path queries, connections, questions and saved queries."""

import json
from typing import Any

from django.http import FileResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each, link_after
from kb.api.present import questions as present
from kb.api.shapes import queries
from kb.api.shapes import questions as shapes
from kb.errors import Invalid, blame
from kb.lens.records.references import find_node
from kb.presentation.question_downloads import download
from kb.query.paths import find_paths
from kb.query.paths.connections import find_connections
from kb.query.paths.display import claims_of
from kb.query.questions import saved_queries
from kb.query.questions.answers import answer
from kb.query.questions.question import Question, read_question, settled


class Paths(Endpoint):
    @operation("findPaths", shapes.PATH_ANSWERS, query=shapes.PATH_QUERY)
    def get(self, request: Request) -> Json:
        """Where a path leads, nearest first, with its properties coalesced for each end."""
        query, pager = self.query, self.pager
        result = find_paths(
            self.lens,
            start=query["from"],
            path=query["path"],
            end=query.get("to"),
            history=query.get("history", False),
            paths=query.get("paths", 3),
        )
        # Answers have no keys, so the cursor counts those that were given before.
        page = pager.cut(
            result.answers[pager.after : pager.after + pager.limit + 1],
            lambda found: present.answers(self.lens, found),
            lambda _last: pager.after + pager.limit,
        )
        return {**page, "count": len(result.answers), "unknown": result.unknown}


class ConnectionSearch(Endpoint):
    @operation("findConnections", shapes.CONNECTIONS, query=shapes.CONNECTION_QUERY)
    def get(self, request: Request) -> Json:
        """The shortest chains of links between two nodes, going round hubs where possible."""
        ends = []
        for name in ("from", "to"):
            with blame(name):
                ends.append(find_node(self.lens, self.query[name]).pk)
        found = find_connections(self.lens, one=ends[0], other=ends[1])
        claims = claims_of(self.lens, found.paths)
        paths = [present.path(path, claims) for path in found.paths]
        return {"results": paths, "through_hub": found.through_hub, "complete": found.complete}


class _Answering(Endpoint):
    def asked(self) -> Question:
        with blame("question"):
            try:
                given = json.loads(self.query["question"])
            except (ValueError, RecursionError) as error:
                raise Invalid(_("This is not JSON: %(reason)s") % {"reason": error}) from None
            return settled(self.lens, read_question(given))

    def rows(self, question: Question) -> Json:
        start, limit = self.pager.after, self.pager.limit
        table, further = answer(self.lens, question, limit=limit, offset=start), None
        if start + limit < table.total:
            further = link_after(self.request, self.request.get_full_path(), start + limit)
        return {
            "columns": list(map(present.node, table.columns)),
            "results": list(map(present.row, table.rows)),
            "next": further,
            "count": table.total,
        }


class Ask(_Answering):
    @operation("ask", shapes.ROWS, query=shapes.ASKED)
    def get(self, request: Request) -> Json:
        """The records of a type that meet some conditions."""
        return self.rows(self.asked())


class AskDownload(_Answering):
    @operation("downloadAnswer", OpenApiTypes.BINARY, query=shapes.ASKED_DOWNLOAD, media_type="*/*")
    def get(self, request: Request) -> FileResponse:
        """The whole answer to a question, as a file."""
        return download(self.lens, self.asked(), format=self.query["download"])


class Results(_Answering):
    @operation("runQuery", shapes.ROWS, query=queries.SLICED)
    def get(self, request: Request, id: str) -> Json:
        """A saved query's answer, by the caller's own rights."""
        return self.rows(
            saved_queries.question_in(self.lens, saved_queries.find_query(self.lens, id))
        )


class Download(Endpoint):
    @operation("downloadQuery", OpenApiTypes.BINARY, query=shapes.DOWNLOAD, media_type="*/*")
    def get(self, request: Request, id: str) -> FileResponse:
        """A saved query's whole answer, as a file."""
        saved = saved_queries.find_query(self.lens, id)
        question = saved_queries.question_in(self.lens, saved)
        return download(self.lens, question, format=self.query["download"], name=saved.name)


def _with_question(body: Json) -> Json:
    with blame("question"):
        return body | ({"question": read_question(body["question"])} if "question" in body else {})


class Queries(Endpoint):
    @operation("listQueries", shapes.SAVED_PAGE, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The saved queries that the caller may open."""
        listed = saved_queries.saved_queries(self.lens)
        return self.pager.page(listed, each(lambda saved: present.saved_query(self.lens, saved)))

    @operation("saveQuery", shapes.SAVED, body=shapes.NEW_SAVED, status=201)
    def post(self, request: Request) -> Json:
        """Save a question, and say who else may open it."""
        saved = saved_queries.save_query(by=self.user, **_with_question(self.body))
        return present.saved_query(self.lens, saved)


class OneQuery(Endpoint):
    @operation("getQuery", shapes.SAVED)
    def get(self, request: Request, id: str) -> Json:
        """A saved query."""
        return present.saved_query(self.lens, saved_queries.find_query(self.lens, id))

    @operation("updateQuery", shapes.SAVED, body=shapes.SAVED_EDIT)
    def patch(self, request: Request, id: str) -> Json:
        """Change a saved query. For its author."""
        saved = saved_queries.update_query(id=id, by=self.user, **_with_question(self.body))
        return present.saved_query(self.lens, saved)

    @operation("deleteQuery", None, status=204)
    def delete(self, request: Request, id: str) -> None:
        """Delete a saved query. For its author."""
        saved_queries.delete_query(id=id, by=self.user)


ROUTES: list[tuple[str, Any, str]] = [
    ("paths/", Paths, "paths"),
    ("connections/", ConnectionSearch, "connections"),
    ("ask/", Ask, "ask"),
    ("ask/download/", AskDownload, "ask-download"),
    ("queries/", Queries, "queries"),
    ("queries/<str:id>/", OneQuery, "query"),
    ("queries/<str:id>/results/", Results, "query-results"),
    ("queries/<str:id>/download/", Download, "query-download"),
]
