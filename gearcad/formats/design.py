"""A design file holds no geometry: it is the text that the scene carries."""

from gearcad.curves.scene import Scene
from gearcad.formats.options import ExportSpec, Rendering


def render_design(scene: Scene, options: ExportSpec) -> Rendering:
    stamp = f"# build {scene.stamp}\n" if scene.stamp else ""
    return Rendering((scene.design + stamp).encode(), 0.0, 0.0)
