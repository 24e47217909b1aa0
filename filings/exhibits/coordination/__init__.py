"""The earth-station data sheet, the horizon and the coordination contours."""
