"""How a gear sits on a shaft: bores, keyways, polygons, fits, hubs and the shafts themselves."""
