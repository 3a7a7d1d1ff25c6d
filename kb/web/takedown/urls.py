"""The routes of the pages for takedowns, reports and ticked records."""

from django.urls import path

from kb.web.takedown import reports, takedowns, ticked_records

urlpatterns = [
    path("take-down/", takedowns.new_takedown, name="take-down"),
    path("takedowns/", takedowns.takedown_list, name="takedowns"),
    path("takedowns/<uuid:id>/", takedowns.one_takedown, name="takedown"),
    path("takedowns/<uuid:id>/undo/", takedowns.undo, name="undo-takedown"),
    path("report/", reports.new_report, name="report"),
    path("reports/", reports.report_list, name="reports"),
    path("reports/<uuid:id>/dismiss/", reports.dismiss, name="dismiss-report"),
    path("ticked/hand-on/", ticked_records.hand_on, name="hand-on-many"),
    path("ticked/sharing/", ticked_records.share, name="share-many"),
]
