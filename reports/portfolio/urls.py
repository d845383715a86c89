from django.urls import path

from reports.portfolio import views

urlpatterns = [path("portfolio/", views.portfolio, name="portfolio")]
