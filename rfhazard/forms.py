from typing import Any

from django import forms

from rfhazard.dish import StudyError
from rfhazard.quick_study import QuickStudy
from stations.document.questions import question_at
from stations.forms.fields import AnswerField
from stations.forms.layout import group, layout_helper

_REQUIRED = ("diameter_m", "frequency_mhz", "gain_dbi", "power_w")
_OPTIONAL = (
    "hazard.subreflector_diameter_m",
    "hazard.feed_diameter_m",
    "hazard.efficiency",
    "minor_axis_m",
    "hazard.amplifier_power_w",
    "hazard.centerline_agl_m",
    "elevation_deg",
    "hazard.clearance_height_m",
    "hazard.mounting",
    "hazard.measures",
)
_PATHS = {path.removeprefix("hazard."): path for path in (*_REQUIRED, *_OPTIONAL)}


class CalculatorForm(forms.Form):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, path in _PATHS.items():
            question = question_at(QuickStudy, path)
            self.fields[name] = AnswerField(question, required=name in _REQUIRED)
        optional = [name for name in _PATHS if name not in _REQUIRED]
        self.helper = layout_helper(group("The dish", *_REQUIRED), group("Optional", *optional))

    def clean(self) -> None:
        if not self.errors:
            try:
                self.quick_study().report()
            except StudyError as error:
                self.add_error(error.field if error.field in _PATHS else "diameter_m", str(error))

    def quick_study(self) -> QuickStudy:
        return QuickStudy().with_values(
            {_PATHS[name]: value for name, value in self.cleaned_data.items()}
        )
