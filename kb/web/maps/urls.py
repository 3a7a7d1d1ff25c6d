"""The route of the site's map."""

from django.urls import path

from kb.web.maps.views import site_map

urlpatterns = [path("map/", site_map, name="map")]
