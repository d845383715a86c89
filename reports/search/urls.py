from django.urls import path

from reports.search import views

urlpatterns = [path("search/", views.search, name="search")]
