"""The routes of the document and import pages."""

from django.urls import path

from kb.web.documents import imports, management, pages

urlpatterns = [
    path("documents/", pages.listing, name="documents"),
    path("documents/<str:name>/", pages.document, name="document"),
    path("documents/<str:name>/statements/", pages.statements, name="document-statements"),
    path("documents/<str:name>/lineage/", pages.lineage, name="document-lineage"),
    path("documents/<str:name>/compare/", pages.compare, name="document-compare"),
    path("documents/<str:name>/address/", management.address, name="document-address"),
    path("documents/<str:name>/refresh/", management.refresh, name="document-refresh"),
    path("documents/<str:name>/delete/", management.delete, name="document-delete"),
    path("import/", imports.upload, name="import"),
    path("import/<uuid:id>/", imports.preview, name="import-preview"),
    path("import/<uuid:id>/mapping/", imports.mapping, name="import-mapping"),
]
