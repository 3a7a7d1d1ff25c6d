from django.urls import path

from kb.web.documents import bringing_in, managing, pages

urlpatterns = [
    path("documents/", pages.listing, name="documents"),
    path("documents/<str:name>/", pages.document, name="document"),
    path("documents/<str:name>/statements/", pages.statements, name="document-statements"),
    path("documents/<str:name>/lineage/", pages.lineage, name="document-lineage"),
    path("documents/<str:name>/compare/", pages.compare, name="document-compare"),
    path("documents/<str:name>/address/", managing.address, name="document-address"),
    path("documents/<str:name>/refresh/", managing.refresh, name="document-refresh"),
    path("documents/<str:name>/delete/", managing.delete, name="document-delete"),
    path("import/", bringing_in.upload, name="import"),
    path("import/<uuid:id>/", bringing_in.preview, name="import-preview"),
    path("import/<uuid:id>/mapping/", bringing_in.mapping, name="import-mapping"),
]
