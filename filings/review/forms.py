from typing import Any

from django import forms

from filings.review.comments import LONGEST_TEXT, Subject
from stations.forms.fields import AnswerField


class CommentForm(forms.Form):
    text = forms.CharField(
        label="Comment",
        required=False,
        max_length=LONGEST_TEXT,
        widget=forms.Textarea(attrs={"rows": 4, "autofocus": True}),
        help_text="Privileged: it never appears in the package, the trail or an email.",
    )

    def __init__(self, subject: Subject, *args: Any) -> None:
        super().__init__(*args)
        self.subject = subject
        self.suggestion: str | None = None
        if subject.answer and subject.takes_suggestions:
            self.fields["suggested"] = AnswerField(
                subject.answer.question,
                label="Suggested answer",
                help_text="Change this to suggest another answer, which staff accept in one click.",
                initial=subject.typed,
            )
            # What the box held when it was served, so that an edit meanwhile suggests nothing.
            self.fields["served"] = AnswerField(subject.answer.question, initial=subject.typed)
            self.fields["served"].widget = forms.HiddenInput()

    def clean(self) -> None:
        answers, answer = self.cleaned_data, self.subject.answer
        if answer and "suggested" in answers:
            suggested = answer.question.typed(answers["suggested"])
            if suggested != answer.question.typed(answers.get("served")):
                self.suggestion = suggested
        if not (self.errors or answers.get("text") or self.suggestion is not None):
            self.add_error("text", "Type a comment first.")
