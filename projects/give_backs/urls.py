from django.urls import include, path

from projects.give_backs import views

_give_backs = [
    path("", views.give_backs, name="give_backs"),
    path("<int:give_back_id>/withdraw/", views.withdraw_give_back, name="withdraw_give_back"),
]

urlpatterns = [path("projects/<int:project_id>/give-backs/", include(_give_backs))]
