"""The routes of the society's own pages."""

from django.urls import path

from kb.web.front import branding, crawlers, own_pages
from kb.web.reading import changes

urlpatterns = [
    path("", changes.home, name="home"),
    path("about/", own_pages.about, name="about"),
    path("pages/<slug:slug>/", own_pages.own_page, name="own-page"),
    path("site/colours.css", branding.colours, name="site-colours"),
    path("site/logo.png", branding.logo, {"part": "picture"}, name="site-logo"),
    path("site/icon.png", branding.logo, {"part": "icon"}, name="site-icon"),
    path("robots.txt", crawlers.robots, name="robots"),
    path("sitemap.xml", crawlers.sitemap, name="sitemap"),
]
