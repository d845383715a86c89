from django.urls import path

from cdmportal.dashboard.home import views

urlpatterns = [path("", views.home, name="home")]
