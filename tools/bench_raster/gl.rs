//! Just enough OpenGL, from a library that is loaded at run time.

use std::ffi::{CStr, c_char, c_void};

use anyhow::{Context as _, Result, ensure};
use libloading::Library;

pub const ARRAY_BUFFER: u32 = 0x8892;
pub const BGRA: u32 = 0x80E1;
pub const BLEND: u32 = 0x0BE2;
pub const CLAMP_TO_EDGE: i32 = 0x812F;
pub const COLOR_ATTACHMENT0: u32 = 0x8CE0;
pub const COLOR_BUFFER_BIT: u32 = 0x4000;
pub const DEPTH_ATTACHMENT: u32 = 0x8D00;
pub const DEPTH_BUFFER_BIT: u32 = 0x0100;
pub const DEPTH_COMPONENT32F: u32 = 0x8CAC;
pub const DEPTH_TEST: u32 = 0x0B71;
pub const DITHER: u32 = 0x0BD0;
pub const DRAW_FRAMEBUFFER: u32 = 0x8CA9;
pub const DST_COLOR: u32 = 0x0306;
pub const FLOAT: u32 = 0x1406;
pub const FRAGMENT_SHADER: u32 = 0x8B30;
pub const FRAMEBUFFER: u32 = 0x8D40;
pub const GEQUAL: u32 = 0x0206;
pub const LINEAR: i32 = 0x2601;
pub const LINEAR_MIPMAP_NEAREST: i32 = 0x2701;
pub const LOWER_LEFT: u32 = 0x8CA1;
pub const NEAREST: u32 = 0x2600;
pub const ONE: u32 = 1;
pub const RENDERBUFFER: u32 = 0x8D41;
pub const RENDERER: u32 = 0x1F01;
pub const RGBA: u32 = 0x1908;
pub const RGBA8: u32 = 0x8058;
pub const SCISSOR_TEST: u32 = 0x0C11;
pub const STATIC_DRAW: u32 = 0x88E4;
pub const TEXTURE_2D: u32 = 0x0DE1;
pub const TEXTURE_MAG_FILTER: u32 = 0x2800;
pub const TEXTURE_MIN_FILTER: u32 = 0x2801;
pub const TEXTURE_WRAP_S: u32 = 0x2802;
pub const TEXTURE_WRAP_T: u32 = 0x2803;
pub const TRIANGLES: u32 = 4;
pub const UNSIGNED_BYTE: u32 = 0x1401;
pub const VERSION: u32 = 0x1F02;
pub const VERTEX_SHADER: u32 = 0x8B31;
pub const ZERO: u32 = 0;
pub const ZERO_TO_ONE: u32 = 0x935F;

const LIBRARY: &str = "libOSMesa.so.8";

type Lookup = unsafe extern "system" fn(*const c_char) -> *const c_void;
type CreateContext = unsafe extern "system" fn(u32, *mut c_void) -> *mut c_void;
type MakeCurrent = unsafe extern "system" fn(*mut c_void, *mut c_void, u32, i32, i32) -> u8;

macro_rules! functions {
    ($($field:ident = $name:literal ($($argument:ty),*) $(-> $result:ty)?;)*) => {
        /// The functions of a context that is current on this thread until the process ends.
        pub struct Gl {
            $(pub $field: unsafe extern "system" fn($($argument),*) $(-> $result)?,)*
            _not_send: std::marker::PhantomData<*const ()>,
        }

        impl Gl {
            /// # Safety
            ///
            /// `lookup` must return OpenGL's functions by name, or null.
            unsafe fn load(lookup: Lookup) -> Result<Self> {
                Ok(Self {
                    // SAFETY: the signature is the one that OpenGL specifies for the name.
                    $($field: unsafe {
                        type Function = unsafe extern "system" fn($($argument),*) $(-> $result)?;
                        std::mem::transmute::<*const c_void, Option<Function>>(lookup($name.as_ptr()))
                    }.with_context(|| format!("{LIBRARY} lacks {:?}", $name))?,)*
                    _not_send: std::marker::PhantomData,
                })
            }
        }
    };
}

functions! {
    attach_shader = c"glAttachShader"(u32, u32);
    bind_buffer = c"glBindBuffer"(u32, u32);
    bind_framebuffer = c"glBindFramebuffer"(u32, u32);
    bind_renderbuffer = c"glBindRenderbuffer"(u32, u32);
    bind_texture = c"glBindTexture"(u32, u32);
    blend_func = c"glBlendFunc"(u32, u32);
    blit_framebuffer = c"glBlitFramebuffer"(i32, i32, i32, i32, i32, i32, i32, i32, u32, u32);
    buffer_data = c"glBufferData"(u32, isize, *const c_void, u32);
    clear = c"glClear"(u32);
    clear_depth = c"glClearDepth"(f64);
    clip_control = c"glClipControl"(u32, u32);
    compile_shader = c"glCompileShader"(u32);
    create_program = c"glCreateProgram"() -> u32;
    create_shader = c"glCreateShader"(u32) -> u32;
    depth_func = c"glDepthFunc"(u32);
    depth_mask = c"glDepthMask"(u8);
    disable = c"glDisable"(u32);
    draw_arrays = c"glDrawArrays"(u32, i32, i32);
    enable = c"glEnable"(u32);
    enable_vertex_attrib_array = c"glEnableVertexAttribArray"(u32);
    finish = c"glFinish"();
    framebuffer_renderbuffer = c"glFramebufferRenderbuffer"(u32, u32, u32, u32);
    gen_buffers = c"glGenBuffers"(i32, *mut u32);
    gen_framebuffers = c"glGenFramebuffers"(i32, *mut u32);
    gen_renderbuffers = c"glGenRenderbuffers"(i32, *mut u32);
    generate_mipmap = c"glGenerateMipmap"(u32);
    get_error = c"glGetError"() -> u32;
    get_string = c"glGetString"(u32) -> *const c_char;
    link_program = c"glLinkProgram"(u32);
    read_pixels = c"glReadPixels"(i32, i32, i32, i32, u32, u32, *mut c_void);
    renderbuffer_storage = c"glRenderbufferStorageMultisample"(u32, i32, u32, i32, i32);
    scissor = c"glScissor"(i32, i32, i32, i32);
    shader_source = c"glShaderSource"(u32, i32, *const *const u8, *const i32);
    tex_image_2d = c"glTexImage2D"(u32, i32, u32, i32, i32, i32, u32, u32, *const c_void);
    tex_parameter = c"glTexParameteri"(u32, u32, i32);
    use_program = c"glUseProgram"(u32);
    vertex_attrib_pointer = c"glVertexAttribPointer"(u32, i32, u32, u8, i32, *const c_void);
    viewport = c"glViewport"(i32, i32, i32, i32);
}

impl Gl {
    /// Opens a context. Its own buffer is a single pixel: pictures go to a framebuffer object.
    pub fn open() -> Result<Self> {
        // SAFETY: the signatures are those of `osmesa.h`. The library and the pixel are leaked, so
        // they outlive the context.
        unsafe {
            let library = Library::new(LIBRARY)
                .with_context(|| format!("cannot load {LIBRARY}; Debian has it in libosmesa6"))?;
            let library = Box::leak(Box::new(library));
            let create = library.get::<CreateContext>("OSMesaCreateContext")?;
            let make_current = library.get::<MakeCurrent>("OSMesaMakeCurrent")?;
            let context = create(RGBA, std::ptr::null_mut());
            let pixel = Box::into_raw(Box::new(0_u32)).cast();
            ensure!(
                !context.is_null() && make_current(context, pixel, UNSIGNED_BYTE, 1, 1) != 0,
                "{LIBRARY} gave no OpenGL context"
            );
            Self::load(*library.get::<Lookup>("OSMesaGetProcAddress")?)
        }
    }

    /// [`RENDERER`] or [`VERSION`].
    pub fn describe(&self, what: u32) -> String {
        // SAFETY: the result is null or a string that lives as long as the context.
        let text = unsafe { (self.get_string)(what).as_ref().map(|text| CStr::from_ptr(text)) };
        text.unwrap_or_default().to_string_lossy().into_owned()
    }

    /// Fails if any call since the last check has.
    pub fn check(&self) -> Result<()> {
        // SAFETY: takes no argument.
        let error = unsafe { (self.get_error)() };
        ensure!(error == 0, "OpenGL reports error {error:#06x}");
        Ok(())
    }
}
