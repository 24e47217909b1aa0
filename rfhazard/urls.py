from django.urls import path

from rfhazard import views

urlpatterns = [
    path("", views.calculator, name="hazard_calculator"),
    path("studies/<int:pk>/", views.study, name="hazard_study"),
    path("studies/<int:pk>/pdf/", views.study_pdf, name="hazard_study_pdf"),
]
