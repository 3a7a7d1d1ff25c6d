"""The routes of the pages for rules, inferences and the status of background work."""

from django.urls import path

from kb.web.rules import new_rules, one_off, pages, panel, status

urlpatterns = [
    path("rules/", pages.rule_list, name="rules"),
    path("rules/new/", new_rules.new_rule, name="new-rule"),
    path("rules/sets/<slug:name>/mode/", pages.change_set_mode, name="rule-set-mode"),
    path("rules/<uuid:id>/", pages.rule_page, name="rule"),
    path("rules/<uuid:id>/mode/", pages.change_mode, name="rule-mode"),
    path("rules/<uuid:id>/resume/", status.resume, name="resume-rule"),
    path("inferences/new/", one_off.new_inference, name="new-inference"),
    path("inferences/<uuid:id>/rule/", new_rules.rule_from_example, name="rule-from-example"),
    path("nodes/<uuid:id>/suggestions/<slug:suggestion>/", panel.propose, name="take-suggestion"),
    path("status/", status.status_page, name="status"),
    path("status/jobs/<uuid:id>/retry/", status.retry, name="status-retry"),
]
