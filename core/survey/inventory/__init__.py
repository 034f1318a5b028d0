"""Field plots and stands measured on a survey."""
