"""An approved filing's life at the FCC, from typing it in to the grant."""
