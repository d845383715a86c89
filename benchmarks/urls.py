from django.http import HttpResponse
from django.urls import path

from cdmportal import urls

handler500 = urls.handler500
urlpatterns = [path("empty/", lambda _: HttpResponse(), name="empty"), *urls.urlpatterns]
