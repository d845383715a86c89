from django.urls import path

from cdmportal.dashboard.portfolio import views

urlpatterns = [path("portfolio/", views.portfolio, name="portfolio")]
