"""PDF output that the hazard study and the package share: sections, figures and binding."""
