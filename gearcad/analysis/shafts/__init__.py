"""A shaft on two bearings with its gears: forces, moments and safety against fatigue."""
