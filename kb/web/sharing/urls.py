from django.urls import path

from kb.web.sharing import people

urlpatterns = [
    path("suggest/people/", people.suggest_people, name="suggest-people"),
]
