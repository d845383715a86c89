from django.urls import include, path

from projects.shutdowns import views

_shutdowns = [
    path("", views.shutdowns, name="shutdowns"),
    path("new/", views.new_shutdown, name="new_shutdown"),
    path("<int:shutdown_id>/withdraw/", views.withdraw_shutdown, name="withdraw_shutdown"),
]

urlpatterns = [path("projects/<int:project_id>/shutdowns/", include(_shutdowns))]
