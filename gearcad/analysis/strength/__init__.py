"""How strong teeth are: a first size, and the nominal root stress by three methods."""
