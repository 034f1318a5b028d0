"""US units in metric ones."""

#: In metres, and in hectares.
FOOT, ACRE = 0.3048, 0.40468564224
#: Square metres per hectare in a square foot per acre.
US_BASAL_AREA = FOOT**2 / ACRE
