from django.contrib import admin
from django.contrib.auth import views as auth_views
from django.urls import include, path

from config import first_run

urlpatterns = [
    path("setup/<str:token>/", first_run.create_administrator, name="setup"),
    path(
        "accounts/login/",
        auth_views.LoginView.as_view(extra_context={"setup_path": first_run.setup_path}),
        name="login",
    ),
    path("accounts/", include("django.contrib.auth.urls")),
    path("admin/", admin.site.urls),
    path("hazard/", include("rfhazard.urls")),
    path("", include("stations.urls")),
    path("", include("filings.package.urls")),
    path("", include("filings.urls")),
]
