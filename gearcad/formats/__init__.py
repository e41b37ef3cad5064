"""Writers. They see outlines and walls, and know no gear mathematics."""
