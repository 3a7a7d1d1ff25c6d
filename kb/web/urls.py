from django.urls import include, path

urlpatterns = [
    path("", include("kb.web.editing.urls")),
    path("", include("kb.web.review.urls")),
    path("", include("kb.web.sharing.urls")),
    path("", include("kb.web.reading.urls")),
]
