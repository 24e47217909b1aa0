"""The Celery application, configured by the CELERY_ settings."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "config.settings")

app = Celery("boresight")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
