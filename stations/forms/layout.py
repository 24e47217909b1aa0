"""One look for every form."""

from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout


def layout_helper(*layout: Any) -> FormHelper:
    """Lays out fields only: the page has the form tag, the token and the buttons."""
    helper = FormHelper()
    helper.form_tag = helper.include_media = False
    helper.disable_csrf = True
    helper.field_template = "forms/field.html"
    helper.layout = Layout(*layout)
    return helper
