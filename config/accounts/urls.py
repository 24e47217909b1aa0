from django.contrib.auth import views
from django.urls import path

from config.accounts import authenticator, password_reset, sign_in

urlpatterns = [
    path("login/", sign_in.SignIn.as_view(), name="login"),
    path("login/code/", sign_in.enter_code, name="login_code"),
    path("logout/", views.LogoutView.as_view(), name="logout"),
    path("authenticator/", authenticator.authenticator, name="authenticator"),
    path("password_change/", views.PasswordChangeView.as_view(), name="password_change"),
    path(
        "password_change/done/", views.PasswordChangeDoneView.as_view(), name="password_change_done"
    ),
    path("password_reset/", password_reset.RequestLink.as_view(), name="password_reset"),
    path("password_reset/done/", views.PasswordResetDoneView.as_view(), name="password_reset_done"),
    path(
        "reset/<uidb64>/<token>/",
        password_reset.ChoosePassword.as_view(),
        name="password_reset_confirm",
    ),
    path("reset/done/", views.PasswordResetCompleteView.as_view(), name="password_reset_complete"),
]
