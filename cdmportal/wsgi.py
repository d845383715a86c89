import os

from django.core.wsgi import get_wsgi_application

from cdmportal.request_bodies import with_whole_bodies

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "cdmportal.settings")

application = with_whole_bodies(get_wsgi_application())
