from django.urls import path

from cdmportal.dashboard.search import views

urlpatterns = [path("search/", views.search, name="search")]
