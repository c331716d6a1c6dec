//! Skeletons in motion, wherever they came from: sampling, blending and retargeting.
