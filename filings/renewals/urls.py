from django.urls import path

from filings.renewals import views

urlpatterns = [
    path("", views.batches, name="renewal_batches"),
    path("<int:batch_id>/", views.batch, name="renewal_batch"),
    path("fees/<int:statement_id>/pdf/", views.statement_pdf, name="renewal_fees_pdf"),
]
