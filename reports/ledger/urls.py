from django.urls import path

from reports.ledger import views

urlpatterns = [
    path("projects/<int:project_id>/ledger/", views.ledger, name="ledger"),
    path("projects/<int:project_id>/ledger.csv", views.ledger_csv, name="ledger_csv"),
]
