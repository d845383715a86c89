from django.urls import path

from projects.invitations import views

urlpatterns = [path("invitations/<slug:secret>/", views.invitation, name="invitation")]
