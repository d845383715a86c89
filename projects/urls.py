from django.urls import include, path

urlpatterns = [
    path("", include("projects.project.urls")),
    path("", include("projects.plant.urls")),
    path("", include("projects.grid_factors.urls")),
    path("", include("projects.readings.urls")),
    path("", include("projects.adjustments.urls")),
    path("", include("projects.shutdowns.urls")),
    path("", include("projects.evidence.urls")),
    path("", include("projects.periods.urls")),
    path("", include("projects.give_backs.urls")),
    path("", include("projects.registry.urls")),
    path("", include("projects.teams.urls")),
    path("", include("projects.appointments.urls")),
    path("", include("projects.organisations.urls")),
    path("", include("projects.invitations.urls")),
    path("", include("projects.single_sign_on.urls")),
    path("", include("projects.audit.urls")),
    path("", include("projects.notifications.urls")),
    path("", include("projects.comments.urls")),
    path("", include("projects.accounts.tokens.urls")),
]
