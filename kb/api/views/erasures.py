"""The endpoint for erasing, and for the list of tombstones."""

from dataclasses import asdict
from typing import Any

from django.http import HttpResponse
from django.utils.translation import gettext as _
from rest_framework.request import Request

from kb.api.endpoint import Endpoint, operation
from kb.api.paging import Json, each
from kb.api.shapes import erasures as shapes
from kb.api.shapes import queries
from kb.erasure.erasures import ErasureTarget, check_may_erase, erase, preview, tombstones
from kb.errors import Invalid
from kb.models.erasure import Erasure, ErasureStage
from kb.presentation.json_responses import json_response


class Erasures(Endpoint):
    members_only = True

    @operation("listErasures", shapes.ERASURES, query=queries.PAGED)
    def get(self, request: Request) -> Json:
        """The tombstones, oldest first. Only sysadmins see any."""
        return self.pager.page(tombstones(self.lens), each(_present))

    @operation(
        "erase",
        shapes.ERASURE,
        body=shapes.NEW_ERASURE,
        status=201,
        other_answers={200: shapes.PREVIEW},
    )
    def post(self, request: Request) -> Json | HttpResponse:
        """Destroy a claim, a record, a source or a document for good. For sysadmins."""
        check_may_erase(self.lens)
        target = ErasureTarget(*map(self.body.get, ("arc", "node", "document")))
        if self.body["dry_run"]:
            return json_response(asdict(preview(self.lens, target)), 200)
        if not self.body["yes"]:
            message = _("Look at the preview with “dry_run”, then confirm with “yes”.")
            raise Invalid(message, field="yes")
        return _present(erase(by=self.user, target=target, reason=self.body["reason"]))


def _present(erasure: Erasure) -> Json:
    return {
        "id": str(erasure.uuid),
        "kind": erasure.kind,
        "counts": erasure.counts,
        "by": erasure.by.username if erasure.by else None,
        "time": erasure.changeset.time.isoformat(),
        "changeset": erasure.changeset_id,
        "reason": erasure.reason,
        "finished": erasure.stage == ErasureStage.FINISHED,
    }


ROUTES: list[tuple[str, Any, str]] = [("erasures/", Erasures, "erasures")]
