"""The traits of the crowns on a survey, and what is learnt from them."""
