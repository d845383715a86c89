from django.urls import path

from reports.seals import views

urlpatterns = [
    path("seal/", views.seal, name="seal"),
    path("seal/<int:seal_number>/certificate/", views.certificate, name="seal_certificate_file"),
]
