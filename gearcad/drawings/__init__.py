"""Pictures and data sheets of parts. None of it needs a display or the CAD kernel."""
