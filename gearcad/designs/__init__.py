"""Design files and parts lists: reading what people save, and writing it back."""
