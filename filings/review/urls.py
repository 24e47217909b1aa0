from django.urls import path

from filings.review.views import comments, page, redline

urlpatterns = [
    path("review/", page.queue, name="review_queue"),
    path("filings/<int:pk>/review/", page.review, name="review"),
    path("filings/<int:pk>/review/comment/", comments.comment, name="comment"),
    path("filings/<int:pk>/review/field/", comments.to_field, name="to_field"),
    path("filings/<int:pk>/revisions/<int:number>/pdf/", page.revision_pdf, name="revision_pdf"),
    path("filings/<int:pk>/redline/", redline.redline, name="redline"),
    path("filings/<int:pk>/redline/<int:print_id>/", redline.redline_print, name="redline_print"),
]
