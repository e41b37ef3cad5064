"""What a shaft's report says of a hob's run-out."""

from gearcad.parts.report import Reported, dimension
from gearcad.seats.shafts.tool_room import ENDS, ToolRoom


class RunOutReport(Reported):
    """The grooves beyond one end of the teeth of a section."""

    def __init__(self, section: int, room: ToolRoom) -> None:
        assert room.cutter and room.run_out
        self._name = f"section {section}, {ENDS[room.way]} end"
        self._cutter, self._bars = room.cutter, room.run_out.bars
        self._longest = room.run_out.length

    @property
    def name(self) -> str:
        """The section and its end."""
        return self._name

    @dimension("length of the run-out")
    def length(self) -> float:
        """From the end of the teeth to the last trace of the tool, in mm."""
        return min(self._cutter.length_in(self._bars[-1].radius), self._longest)

    @dimension("the tool's centre stops beyond the teeth by")
    def overrun(self) -> float:
        """How far past the end of the teeth the feed of the tool's centre stops, in mm."""
        return self._cutter.overrun
