"""The half of the round trip that runs inside Blender, as a user's clicks would.

    blender -b --factory-startup -P in_blender.py -- FOLDER JOB

JOB is JSON: `frames` to report bones at, `bvh` files to open, and a frame to `render`.
"""

import importlib
import json
import sys
from pathlib import Path
from typing import Any, TextIO

import bpy  # type: ignore[import-not-found]
import numpy  # type: ignore[import-not-found, unused-ignore]

UNITS_PER_METRE = 512

Bones = dict[str, dict[str, list[float]]]


def bones(frame: int) -> Bones:
    """Every armature's bones in the game's coordinates."""
    bpy.context.scene.frame_set(frame)
    found: Bones = {}
    for armature in bpy.context.scene.objects:
        for bone in armature.pose.bones if armature.type == "ARMATURE" else []:
            x, y, z = armature.matrix_world @ bone.head * UNITS_PER_METRE
            found.setdefault(armature.name, {})[bone.name] = [x, -z, y]
    return found


def open_as_text(path: str, _mode: str) -> TextIO:
    return Path(path).open()


def mend_debian_add_ons() -> None:
    """Debian 12's Blender cannot import any glTF mesh or BVH: its add-ons use two spellings that
    its NumPy and Python have dropped. This supplies them for this process alone."""
    vars(numpy).setdefault("bool", bool)
    if bpy.app.version < (3, 5):
        reader = importlib.import_module("io_anim_bvh.import_bvh")
        vars(reader)["open"] = open_as_text


def start(fps: int | None) -> None:
    """Opens Blender's default scene, cube and all."""
    bpy.ops.wm.read_factory_settings()
    if fps:
        bpy.context.scene.render.fps = fps


def render(frame: int, path: Path) -> None:
    scene = bpy.context.scene
    scene.frame_set(frame)
    scene.camera = scene.objects["camera"]
    # Cycles needs no display. Debian builds it without a denoiser.
    scene.render.engine = "CYCLES"
    scene.cycles.samples = 8
    scene.cycles.use_denoising = False
    scene.view_settings.view_transform = "Standard"
    scene.render.resolution_x, scene.render.resolution_y = 640, 360
    scene.render.filepath = str(path)
    bpy.ops.render.render(write_still=True)


def main(folder: Path, job: dict[str, Any]) -> None:
    mend_debian_add_ons()
    seen: dict[str, dict[int, Bones]] = {}

    start(fps=30)
    bpy.ops.import_scene.gltf(filepath=str(folder / "scene.glb"))
    seen["scene.glb"] = {frame: bones(frame) for frame in job["frames"]}
    bpy.ops.export_scene.gltf(filepath=str(folder / "saved-30.glb"))
    bpy.ops.export_scene.fbx(filepath=str(folder / "saved.fbx"), bake_anim_simplify_factor=0)
    render(job["render"], folder / "render.png")

    start(fps=None)
    bpy.ops.import_scene.gltf(filepath=str(folder / "scene.glb"))
    bpy.ops.export_scene.gltf(filepath=str(folder / "saved-24.glb"))

    for name in job["bvh"]:
        start(fps=None)
        path = str(folder / name)
        bpy.ops.import_anim.bvh(filepath=path, update_scene_fps=True)
        # A BVH starts at Blender's frame 1.
        seen[name] = {frame: bones(frame + 1) for frame in job["frames"]}
        last = int(bpy.context.object.animation_data.action.frame_range[1])
        bpy.ops.export_anim.bvh(
            filepath=str(folder / f"saved-{name}"), frame_start=1, frame_end=last
        )

    (folder / "bones.json").write_text(json.dumps(seen))


main(Path(sys.argv[-2]), json.loads(sys.argv[-1]))
