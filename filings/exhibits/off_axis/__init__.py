"""The off-axis EIRP density showing, from a manufacturer's pattern."""
