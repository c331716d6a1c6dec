#!/usr/bin/env python3
"""Checks `export` and `import` against the Khronos validator, against Blender, and each other.

It takes the demo, and the scenes with levels if CUTSEQ_CORPUS is set. It needs node, npm and
blender on the PATH. Set CUTSEQ to a built cutseq to save building one. The exported files and a
render of each scene are left in target/roundtrip.
"""

import argparse
import json
import math
import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
WORK = ROOT / "target" / "roundtrip"
VALIDATOR = "gltf-validator@2.0.0-dev.3.10"

DEMO_SCENES = [2, 1]
CORPUS_SCENES = [5, 6, 10, 17, 18, 19, 20, 28, 29, 30]
SPARE_SCENE = 200
# In world units.
BLENDER_LIMIT = 2.0
ROUND_TRIP_LIMIT = 3.0

LARA = """hips left_thigh left_shin left_foot right_thigh right_shin right_foot torso
    right_upper_arm right_forearm right_hand left_upper_arm left_forearm left_hand head"""

Json = Any
# Where each of an actor's joints is, by frame and actor.
Joints = dict[tuple[int, int], list[list[float]]]


def run(*command: object, env: dict[str, str] | None = None) -> str:
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, env=env, check=False)
    if done.returncode != 0:
        sys.exit(f"{' '.join(words)} failed:\n{done.stdout[-2000:]}{done.stderr}")
    return done.stdout


def cutseq(*arguments: object) -> str:
    build = ["cargo", "run", "--quiet", "--manifest-path", str(ROOT / "Cargo.toml"), "--"]
    return run(*([os.environ["CUTSEQ"]] if "CUTSEQ" in os.environ else build), *arguments)


def blender(*arguments: object) -> None:
    # A distribution's Blender takes the library of the first Python on the PATH for its own.
    beside = Path(shutil.which("blender") or "").parent
    run("blender", *arguments, env={**os.environ, "PATH": f"{beside}{os.pathsep}{os.defpath}"})


@dataclass(frozen=True)
class Result:
    check: str
    value: float
    limit: float

    def passed(self) -> bool:
        return self.value <= self.limit


class Trip:
    """One scene's way out and back."""

    def __init__(self, game: Path, number: int, expected: Joints) -> None:
        self.archive, self.number, self.expected = game / "data" / "cutseq.pak", number, expected
        self.folder = WORK / f"{game.name}-{number}"
        shutil.rmtree(self.folder, ignore_errors=True)
        self.folder.mkdir(parents=True)
        info = json.loads(cutseq("info", self.archive, number, "--json"))
        self.level = game / "data" / info["level"]
        self.original = self.dump(self.archive, number)
        self.actors = [actor["index"] for actor in self.original["cast"]]

    def dump(self, archive: Path, number: int) -> Json:
        text = cutseq("dump", archive, number, "--json", "--joints", "--level", self.level)
        return json.loads(text)["cutscenes"][0]

    def export(self, name: str, *options: object) -> None:
        cutseq("export", self.archive, self.number, *options, "-o", self.folder / name)

    def checks(self) -> Iterator[Result]:
        bvh = {f"actor{actor}.bvh": actor for actor in self.actors}
        self.export("scene.glb")
        self.export("scene.vue")
        self.export("mannequin.glb", "--no-level")
        for name, actor in bvh.items():
            self.export(name, "--actor", actor)
        yield Result("validator errors", self.validate("scene.glb"), 0)
        yield Result("validator errors, no level", self.validate("mannequin.glb"), 0)
        yield from self.in_blender(bvh)

        trips = {
            "glTF": ["scene.glb", "mannequin.glb"],
            "VUE": ["scene.vue"],
            "glTF saved by Blender at 30 fps": ["saved-30.glb"],
            "glTF saved by Blender at its default 24 fps": ["saved-24.glb"],
            "FBX saved by Blender": ["saved.fbx"],
        }
        for check, files in trips.items():
            yield Result(check, max(map(self.comes_back, files)), ROUND_TRIP_LIMIT)
        for check, prefix in [("BVH", ""), ("BVH saved by Blender", "saved-")]:
            errors = [self.comes_back(prefix + name, actor) for name, actor in bvh.items()]
            yield Result(check, max(errors), ROUND_TRIP_LIMIT)

    def validate(self, name: str) -> int:
        env = {**os.environ, "NODE_PATH": str(WORK / "npm" / "node_modules")}
        issues = json.loads(run("node", HERE / "validate.cjs", self.folder / name, env=env))
        for message in [it for it in issues["messages"] if it["severity"] == 0][:10]:
            print(f"  {name} {message.get('pointer', '')}: {message['message']}")
        return int(issues["numErrors"])

    def in_blender(self, bvh: dict[str, int]) -> Iterator[Result]:
        """Compares Blender's bones with our own joints, and with the corpus's if it has any."""
        ours = joints(self.original)
        count = self.original["frame_count"]
        marked = [frame for frame, _ in self.expected]
        frames = sorted({*range(0, count, 25), count - 1, *marked})
        job = {"frames": frames, "bvh": list(bvh), "render": (marked or [count // 2])[0]}
        script = ["--python-exit-code", 1, "-P", HERE / "in_blender.py"]
        blender("-b", "--factory-startup", *script, "--", self.folder, json.dumps(job))
        seen = json.loads((self.folder / "bones.json").read_text())

        sampled = {key: value for key, value in ours.items() if key[0] in frames}
        for kind, files in [("glTF", ["scene.glb"]), ("BVH", list(bvh))]:
            bones = blender_joints([seen[name] for name in files])
            for source, wanted in [("dump --joints", sampled), ("joints.json", self.expected)]:
                if wanted:
                    check = f"Blender's {kind} bones against {source}"
                    yield Result(check, joint_error(wanted, bones), BLENDER_LIMIT)

    def comes_back(self, name: str, only_actor: int | None = None) -> float:
        """The largest error after importing with no options. A BVH has one actor and no camera."""
        copy = self.folder / "copy.pak"
        place = ["--into", self.archive, "--scene", SPARE_SCENE, "--force", "-o", copy]
        cutseq("import", self.folder / name, *place)
        before, after = self.original, self.dump(copy, SPARE_SCENE)
        cast = [actor for actor in before["cast"] if only_actor in (None, actor["index"])]
        header = ["frame_count", "origin", "audio_track"]
        if after["cast"] != cast or any(before[key] != after[key] for key in header):
            print(f"  {name}: the header changed to {[after[key] for key in [*header, 'cast']]}")
            return math.inf
        errors = [joint_error(joints(after), joints(before))]
        for old, new in zip(before["frames"], after["frames"], strict=True):
            points = ["eye", "target"] if only_actor is None else []
            errors += [math.dist(old["camera"][it], new["camera"][it]) for it in points]
        return max(errors)


def joints(scene: Json) -> Joints:
    frames = scene["frames"]
    return {(at["frame"], it["index"]): it["joints"] for at in frames for it in at["actors"]}


def blender_joints(files: list[Json]) -> Joints:
    """Actors are known by their labels, and meshes by the names of their bones."""
    found: Joints = {}
    for frame, armatures in (item for file in files for item in file.items()):
        for name, bones in armatures.items():
            (actor,) = re.findall(r"_actor(\d+)_", " ".join([name, *bones]))
            by_name = {bone.split("_actor")[0]: place for bone, place in bones.items()}
            names = [*LARA.split(), *(f"mesh_{mesh}" for mesh in range(len(bones)))]
            found[int(frame), int(actor)] = [by_name[it] for it in names if it in by_name]
    return found


def joint_error(wanted: Joints, found: Joints) -> float:
    pairs = (pair for key in wanted for pair in zip(wanted[key], found[key], strict=True))
    return max(math.dist(a, b) for a, b in pairs)


def trips(quick: bool, only: list[int]) -> Iterator[Trip]:
    for number in [] if only else DEMO_SCENES[: 1 if quick else None]:
        yield Trip(ROOT / "data" / "demo", number, {})
    if os.environ.get("CUTSEQ_CORPUS") and not quick:
        corpus = Path(os.environ["CUTSEQ_CORPUS"])
        moments = json.loads((corpus / "expected" / "joints.json").read_text())
        for number in only or CORPUS_SCENES:
            own = [it for it in moments["tr4/data/cutseq.pak"] if it["scene"] == number]
            expected = {(it["frame"], it["index"]): it["joints"] for it in own}
            yield Trip(corpus / "tr4", number, expected)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--quick", action="store_true", help="take only the demo's short scene")
    choice.add_argument(
        "--scene", type=int, action="append", default=[], help="take only this corpus scene"
    )
    arguments = parser.parse_args()
    if arguments.scene and not os.environ.get("CUTSEQ_CORPUS"):
        parser.error("--scene needs CUTSEQ_CORPUS")
    if missing := [tool for tool in ["node", "npm", "blender"] if not shutil.which(tool)]:
        sys.exit(f"not on the PATH: {', '.join(missing)}")
    if not (WORK / "npm" / "node_modules" / "gltf-validator").exists():
        run(
            shutil.which("npm"), "install", "--no-package-lock", "--prefix", WORK / "npm", VALIDATOR
        )

    failures = 0
    for trip in trips(arguments.quick, arguments.scene):
        print(trip.folder.name, flush=True)
        for result in trip.checks():
            verdict = "ok" if result.passed() else f"FAILED: the limit is {result.limit:g}"
            print(f"  {result.check:<48}{result.value:8.2f}  {verdict}", flush=True)
            failures += not result.passed()
    print(f"{failures} checks failed" if failures else "all checks passed")
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
