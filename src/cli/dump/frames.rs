//! The frames that are dumped of one scene.

use crate::archive::Scene;
use crate::cli::message;
use crate::cli::options::FrameRange;
use crate::exchange::json::{FrameJson, Skeleton};
use crate::motion::Motion;
use crate::stage::Stage;

/// One scene, decoded. Only one is held at a time.
pub struct Dump<'a> {
    pub scene: Scene<'a>,
    motion: Motion,
    range: FrameRange,
    /// For `--joints`.
    stage: Option<Stage>,
}

impl<'a> Dump<'a> {
    pub fn new(scene: Scene<'a>, range: FrameRange, stage: Option<Stage>) -> Self {
        let motion = Motion::decode(&scene);
        // Staging has given the same warning.
        motion.warning().filter(|_| stage.is_none()).into_iter().for_each(message::warning);
        Self { scene, motion, range, stage }
    }

    pub fn has_joints(&self) -> bool {
        self.stage.is_some()
    }

    pub fn frames(&self) -> impl Iterator<Item = FrameJson> {
        // The joints are where the stage has turned and placed the scene, and the rest must agree.
        let motion = self.stage.as_ref().map_or(&self.motion, Stage::motion);
        let frame_count = self.scene.frame_count().min(motion.frame_count());
        self.range.within(self.scene.number(), frame_count).into_iter().flatten().map(|number| {
            let mut frame = FrameJson::from(motion.frame(number));
            if let Some(stage) = &self.stage {
                add_skeletons(&mut frame, stage);
            }
            frame
        })
    }
}

fn add_skeletons(frame: &mut FrameJson, stage: &Stage) {
    for (position, actor) in frame.actors.iter_mut().enumerate() {
        let rounded = |joint: [f32; 3]| joint.map(|axis| axis.round() as i32);
        let joints = stage.joints(position, frame.frame as f64);
        let joints = joints.map(|joints| joints.into_iter().map(rounded).collect());
        actor.skeleton =
            Some(Skeleton { joints, visible: stage.is_visible(position, frame.frame) });
    }
}
