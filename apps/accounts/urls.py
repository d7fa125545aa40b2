from django.contrib.auth.views import LogoutView
from django.urls import include, path

from apps.accounts.views import administration, passwords, profile, signing_in
from apps.accounts.views.administration import change_access

app_name = "accounts"

person_patterns = [
    path("", administration.person, name="person"),
    path("password-link/", administration.password_link, name="password_link"),
    path("disable/", change_access, {"is_active": False, "outcome": "can no longer sign in"}, name="disable"),
    path("enable/", change_access, {"is_active": True, "outcome": "can sign in again"}, name="enable"),
    path("promote/", change_access, {"is_superuser": True, "outcome": "is an administrator"}, name="promote"),
    path("demote/", change_access, {"is_superuser": False, "outcome": "is not an administrator"}, name="demote"),
]
urlpatterns = [
    path("setup/<slug:token>/", signing_in.setup, name="setup"),
    path("sign-in/", signing_in.SignInView.as_view(), name="sign_in"),
    path("sign-out/", LogoutView.as_view(next_page="accounts:sign_in"), name="sign_out"),
    path("password/forgot/", passwords.ForgotPasswordView.as_view(), name="forgot_password"),
    path("password/set/<slug:uidb64>/<slug:token>/", passwords.SetPasswordView.as_view(), name="set_password"),
    path("account/", profile.edit, name="profile"),
    path("account/logo.png", profile.logo, name="logo"),
    path("account/password/", passwords.ChangePasswordView.as_view(), name="change_password"),
    path("accounts/", administration.people, name="people"),
    path("accounts/<int:user_id>/", include(person_patterns)),
]
