"""The endpoint for problems among accepted claims."""

from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, link_after
from kb.api.shapes import problems as shapes
from kb.lens.warnings.problems import Problem, problems


class Problems(Endpoint):
    members_only = True

    @operation("listProblems", shapes.PROBLEMS, query=shapes.PROBLEMS_WANTED)
    def get(self, request: Request) -> Json:
        """Nodes with problems, oldest first. A page can be empty and still have a `next`."""
        code, pager = self.query.get("code", ""), self.pager
        found, last = problems(self.lens, code=code, after=pager.after, limit=pager.limit)
        results = [
            {
                "node": str(each.record.id),
                "problems": [_present(problem) for problem in each.problems],
                "not_shown": each.not_shown,
            }
            for each in found
        ]
        further = last and last.key and link_after(request, request.get_full_path(), last.key)
        return {"results": results, "next": further}


def _present(problem: Problem) -> Json:
    warning = problem.warning
    return {
        "code": warning.code.value,
        "detail": warning.detail,
        "arc": str(problem.claim.arc) if problem.claim else None,
        "predicate": str(problem.field.id),
        "versions": [str(claim.id) for claim in warning.claims],
        "nodes": [str(record.id) for record in warning.records],
    }
