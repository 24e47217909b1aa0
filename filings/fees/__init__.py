"""Application fees: dated schedules, and the Form 159 summary drawn from them."""
