from django.urls import path

from cdmportal.help import views

urlpatterns = [
    path("", views.index, name="help"),
    path("files/<path:file_path>", views.file, name="help_file"),
    path("<path:page_name>/", views.page, name="help_page"),
]
