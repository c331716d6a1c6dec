//! Draws the rasterizer's triangles with Mesa.

use std::ptr;

use anyhow::{Result, ensure};
use cutseq::Picture;
use cutseq::internals::raster::{Blend, Look, NEAR, Rect, Triangle};

use crate::atlas::{Atlas, Sheet};
use crate::batches::{self, ATTRIBUTES, Batch, State};
use crate::gl::{self, Gl};

/// Depth is `NEAR / z` in a float buffer, so as with ours there is no far plane.
const VERTEX_SHADER: &str = "
    layout(location = 0) in vec3 position;
    layout(location = 1) in vec2 vertex_uv;
    layout(location = 2) in vec3 vertex_tint;
    layout(location = 3) in vec3 vertex_glow;
    out vec2 uv;
    out vec3 tint, glow;
    void main() {
        gl_Position = vec4(position.xy, NEAR, position.z);
        uv = vertex_uv, tint = vertex_tint, glow = vertex_glow;
    }";

const FRAGMENT_SHADER: &str = "
    uniform sampler2D atlas;
    in vec2 uv;
    in vec3 tint, glow;
    out vec4 colour;
    void main() {
        vec4 texel = texture(atlas, uv);
        if (ALPHA_TEST && texel.a < 0.5) discard;
        colour = vec4(GLOWS ? texel.rgb * tint + glow : texel.rgb * tint, 0.0);
        if (EMBOSSED) colour.rgb = min(colour.rgb, 1.0) * (texel.a * 255.0 / 128.0);
    }";

/// A frame whose vertices are already in a buffer.
pub struct Uploaded {
    buffer: u32,
    batches: Vec<Batch>,
}

pub struct Llvmpipe {
    gl: Gl,
    bounds: Rect,
    /// With one sample in a pixel, and with four.
    framebuffers: [u32; 2],
    /// Plain, alpha-tested and embossed, each without and with glow.
    programs: [[u32; 2]; 3],
}

impl Llvmpipe {
    pub fn open((width, height): (u32, u32)) -> Result<Self> {
        let gl = Gl::open()?;
        let renderer = gl.describe(gl::RENDERER);
        ensure!(renderer.contains("llvmpipe"), "Mesa draws with {renderer}, not llvmpipe");
        let bounds = Rect { left: 0, top: 0, right: width as i32, bottom: height as i32 };
        let framebuffers = [0, 4].map(|samples| framebuffer(&gl, bounds, samples));
        // SAFETY: no call takes a pointer.
        unsafe {
            (gl.viewport)(0, 0, bounds.right, bounds.bottom);
            (gl.clip_control)(gl::LOWER_LEFT, gl::ZERO_TO_ONE);
            (gl.enable)(gl::DEPTH_TEST);
            (gl.depth_func)(gl::GEQUAL);
            (gl.clear_depth)(0.0);
            (gl.disable)(gl::DITHER);
        }
        let programs = [Blend::Opaque, Blend::AlphaTest, Blend::Embossed]
            .map(|blend| [false, true].map(|glows| link(&gl, blend, glows)));
        gl.check()?;
        Ok(Self { gl, bounds, framebuffers, programs })
    }

    pub fn description(&self) -> String {
        format!("{}, OpenGL {}", self.gl.describe(gl::RENDERER), self.gl.describe(gl::VERSION))
    }

    /// Makes each sheet the texture whose name is its index, which this profile of OpenGL allows.
    pub fn set_atlas(&self, atlas: &Atlas) {
        let (gl, target) = (&self.gl, gl::TEXTURE_2D);
        for (name, Sheet { size, texels }) in (0..).zip(&atlas.sheets) {
            assert_eq!(texels.len(), size.element_product() as usize);
            let ([width, height], texels) = (size.as_ivec2().into(), texels.as_ptr().cast());
            let (format, kind) = (gl::BGRA, gl::UNSIGNED_BYTE);
            // SAFETY: the size was checked against the number of texels.
            unsafe {
                (gl.bind_texture)(target, name);
                (gl.tex_image_2d)(target, 0, gl::RGBA8, width, height, 0, format, kind, texels);
                (gl.generate_mipmap)(target);
                (gl.tex_parameter)(target, gl::TEXTURE_MAG_FILTER, gl::LINEAR);
                (gl.tex_parameter)(target, gl::TEXTURE_WRAP_S, gl::CLAMP_TO_EDGE);
                (gl.tex_parameter)(target, gl::TEXTURE_WRAP_T, gl::CLAMP_TO_EDGE);
            }
        }
    }

    pub fn upload(&self, triangles: &[Triangle], atlas: &Atlas) -> Uploaded {
        let (floats, batches) = batches::arrange(triangles, atlas);
        let (gl, size, mut buffer) = (&self.gl, size_of_val(floats.as_slice()) as isize, 0);
        // SAFETY: one name is asked for, and the size is that of the data.
        unsafe {
            (gl.gen_buffers)(1, &mut buffer);
            (gl.bind_buffer)(gl::ARRAY_BUFFER, buffer);
            (gl.buffer_data)(gl::ARRAY_BUFFER, size, floats.as_ptr().cast(), gl::STATIC_DRAW);
        }
        Uploaded { buffer, batches }
    }

    /// Draws on black, and waits until it is done. The smooth look is four samples, resolved, and
    /// the cheapest kind of mipmapping: from the nearest level alone.
    pub fn draw(&self, frame: &Uploaded, look: Look) {
        let (gl, Rect { right, bottom, .. }) = (&self.gl, self.bounds);
        let [single, multiple] = self.framebuffers;
        let (framebuffer, filter) = match look {
            Look::Game => (single, gl::LINEAR),
            Look::Smooth => (multiple, gl::LINEAR_MIPMAP_NEAREST),
        };
        self.bind_vertices(frame.buffer);
        // SAFETY: the batches add up to the vertices in the buffer.
        unsafe {
            (gl.bind_framebuffer)(gl::FRAMEBUFFER, framebuffer);
            (gl.disable)(gl::SCISSOR_TEST);
            (gl.depth_mask)(1);
            (gl.clear)(gl::COLOR_BUFFER_BIT | gl::DEPTH_BUFFER_BIT);
            (gl.enable)(gl::SCISSOR_TEST);
            let mut first = 0;
            for batch in &frame.batches {
                self.set_state(batch);
                (gl.tex_parameter)(gl::TEXTURE_2D, gl::TEXTURE_MIN_FILTER, filter);
                (gl.draw_arrays)(gl::TRIANGLES, first, batch.vertex_count as i32);
                first += batch.vertex_count as i32;
            }
            if look == Look::Smooth {
                (gl.disable)(gl::SCISSOR_TEST);
                (gl.bind_framebuffer)(gl::DRAW_FRAMEBUFFER, single);
                let (what, how) = (gl::COLOR_BUFFER_BIT, gl::NEAREST);
                (gl.blit_framebuffer)(0, 0, right, bottom, 0, 0, right, bottom, what, how);
                (gl.bind_framebuffer)(gl::FRAMEBUFFER, single);
            }
            (gl.finish)();
        }
    }

    /// What was drawn last. OpenGL's rows go upwards, as does its `y`, so none need turning over.
    pub fn picture(&self) -> Result<Picture> {
        let Rect { right, bottom, .. } = self.bounds;
        let mut picture = Picture::new(right as u32, bottom as u32);
        let pixels = picture.pixels_mut().as_mut_ptr().cast();
        // SAFETY: the picture has the size that is read.
        unsafe { (self.gl.read_pixels)(0, 0, right, bottom, gl::BGRA, gl::UNSIGNED_BYTE, pixels) };
        self.gl.check()?;
        Ok(picture)
    }

    fn bind_vertices(&self, buffer: u32) {
        let (gl, stride) = (&self.gl, ATTRIBUTES.iter().sum::<usize>() * size_of::<f32>());
        let mut offset = 0;
        // SAFETY: with a buffer bound, the pointers are offsets into it.
        unsafe {
            (gl.bind_buffer)(gl::ARRAY_BUFFER, buffer);
            for (index, floats) in (0..).zip(ATTRIBUTES) {
                let at = ptr::without_provenance(offset);
                (gl.enable_vertex_attrib_array)(index);
                (gl.vertex_attrib_pointer)(index, floats as i32, gl::FLOAT, 0, stride as i32, at);
                offset += floats * size_of::<f32>();
            }
        }
    }

    fn set_state(&self, batch: &Batch) {
        let (gl, State { blend, scissor, sheet }) = (&self.gl, batch.state);
        let Rect { left, top, right, bottom } = scissor.intersection(self.bounds);
        let programs = match blend {
            Blend::Opaque | Blend::Add | Blend::Multiply => self.programs[0],
            Blend::AlphaTest => self.programs[1],
            Blend::Embossed => self.programs[2],
        };
        // SAFETY: no call takes a pointer.
        unsafe {
            (gl.use_program)(programs[usize::from(batch.glows)]);
            (gl.bind_texture)(gl::TEXTURE_2D, sheet as u32);
            (gl.scissor)(left, top, (right - left).max(0), (bottom - top).max(0));
            (gl.depth_mask)(blend.hides().into());
            (if blend.hides() { gl.disable } else { gl.enable })(gl::BLEND);
            match blend {
                Blend::Add => (gl.blend_func)(gl::ONE, gl::ONE),
                Blend::Multiply => (gl.blend_func)(gl::DST_COLOR, gl::ZERO),
                Blend::Opaque | Blend::Embossed | Blend::AlphaTest => {}
            }
        }
    }
}

/// Drawing to the context's own buffer would charge llvmpipe for a copy of every picture.
fn framebuffer(gl: &Gl, bounds: Rect, samples: i32) -> u32 {
    let attachments =
        [(gl::COLOR_ATTACHMENT0, gl::RGBA8), (gl::DEPTH_ATTACHMENT, gl::DEPTH_COMPONENT32F)];
    let (mut framebuffer, mut name) = (0, 0);
    // SAFETY: one name is asked for at a time.
    unsafe {
        (gl.gen_framebuffers)(1, &mut framebuffer);
        (gl.bind_framebuffer)(gl::FRAMEBUFFER, framebuffer);
        for (attachment, format) in attachments {
            (gl.gen_renderbuffers)(1, &mut name);
            (gl.bind_renderbuffer)(gl::RENDERBUFFER, name);
            (gl.renderbuffer_storage)(
                gl::RENDERBUFFER,
                samples,
                format,
                bounds.right,
                bounds.bottom,
            );
            (gl.framebuffer_renderbuffer)(gl::FRAMEBUFFER, attachment, gl::RENDERBUFFER, name);
        }
    }
    framebuffer
}

/// A program that does no more than its batches need.
fn link(gl: &Gl, blend: Blend, glows: bool) -> u32 {
    let (alpha_test, embossed) = (blend == Blend::AlphaTest, blend == Blend::Embossed);
    let header = format!(
        "#version 330\n#define NEAR {NEAR:?}\n#define ALPHA_TEST {alpha_test}\n\
         #define EMBOSSED {embossed}\n#define GLOWS {glows}\n"
    );
    let shaders = [(gl::VERTEX_SHADER, VERTEX_SHADER), (gl::FRAGMENT_SHADER, FRAGMENT_SHADER)];
    // SAFETY: each source is passed with its length, and is copied by the call.
    unsafe {
        let program = (gl.create_program)();
        for (kind, body) in shaders {
            let (shader, source) = ((gl.create_shader)(kind), format!("{header}{body}"));
            (gl.shader_source)(shader, 1, &source.as_ptr(), &(source.len() as i32));
            (gl.compile_shader)(shader);
            (gl.attach_shader)(program, shader);
        }
        (gl.link_program)(program);
        (gl.use_program)(program);
        program
    }
}
