from django.urls import path

from filings.deadlines import views

urlpatterns = [
    path("", views.home, name="home"),
    path("deadlines/", views.deadlines, name="deadlines"),
    path("reminders/", views.reminders, name="reminders"),
    path("calendar/<slug:token>.ics", views.calendar_feed, name="calendar_feed"),
]
