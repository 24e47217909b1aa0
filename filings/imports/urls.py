from django.urls import path

from filings.imports import views

urlpatterns = [
    path("imports/", views.start, name="imports"),
    path("imports/blank/<slug:name>.<slug:extension>", views.blank_table, name="blank_table"),
    path("imports/<int:pk>/", views.preview, name="import"),
    path("imports/<int:pk>/problems.csv", views.problems, name="import_problems"),
    path("filings/<int:pk>/antennas/", views.antennas, name="antenna_table"),
    path(
        "filings/<int:pk>/antennas.<slug:extension>",
        views.download_antennas,
        name="download_antennas",
    ),
    path("filings/<int:pk>/imported/", views.imported_values, name="imported_values"),
    path("filings/<int:pk>/imported/station/", views.adopt, name="adopt_facilities"),
]
