"""The functions of the public API. `gearcad` imports each module when it is first used."""
