//! Input, scaling and the console on Windows. The player's `unsafe` for Windows is all here.
//!
//! Unless a comment says more, a call is sound because it takes only numbers and handles, which
//! Windows checks.

use std::cell::RefCell;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::os::windows::ffi::OsStringExt;
use std::ptr::{null, null_mut};

use glam::{UVec2, Vec2, uvec2, vec2};
use windows_sys::Win32::Foundation::{HWND, LPARAM, LRESULT, RECT, WPARAM};
use windows_sys::Win32::Graphics::Gdi;
use windows_sys::Win32::System::{Console, LibraryLoader};
use windows_sys::Win32::UI::Input::{Ime, KeyboardAndMouse as input};
use windows_sys::Win32::UI::{HiDpi, Shell, WindowsAndMessaging as ui};
use windows_sys::w;

use super::event::{Button, Event, Named};
use super::keyboard::{Stroke, TELLING_KEY};

const WM_MOUSELEAVE: u32 = 0x02A3;

thread_local!(static EVENTS: RefCell<Vec<Event>> = const { RefCell::new(Vec::new()) });

pub struct Native {
    window: HWND,
}

impl Native {
    pub fn connect() -> Result<Self, String> {
        // The manifest says the same, but a build without a resource compiler has none.
        let sharp = HiDpi::DPI_AWARENESS_CONTEXT_PER_MONITOR_AWARE_V2;
        unsafe { HiDpi::SetProcessDpiAwarenessContext(sharp) };
        Ok(Self { window: null_mut() })
    }

    pub fn screen(&self) -> Vec2 {
        [ui::SM_CXSCREEN, ui::SM_CYSCREEN]
            .map(|side| unsafe { ui::GetSystemMetrics(side) } as f32)
            .into()
    }

    pub fn scale(&self) -> f32 {
        match unsafe { HiDpi::GetDpiForWindow(self.window) } {
            0 => unsafe { HiDpi::GetDpiForSystem() as f32 / 96.0 },
            dpi => dpi as f32 / 96.0,
        }
    }

    /// Has the window's messages come here before they go to minifb.
    pub fn attach(&mut self, window: &mut minifb::Window) {
        self.window = window.get_window_handle();
        unsafe {
            Shell::SetWindowSubclass(self.window, Some(receive), 0, 0);
            Shell::DragAcceptFiles(self.window, true.into());
            // An input method for Chinese, Japanese or Korean would keep the keys to itself.
            Ime::ImmAssociateContext(self.window, null_mut());
            let first = std::ptr::without_provenance(1);
            let icon = ui::LoadIconW(LibraryLoader::GetModuleHandleW(null()), first);
            ui::SendMessageW(self.window, ui::WM_SETICON, ui::ICON_BIG as WPARAM, icon as LPARAM);
        }
        self.clear_the_task_bar();
    }

    /// Windows puts each new window lower than the last, until its timeline is out of sight.
    fn clear_the_task_bar(&self) {
        let size = size_of::<Gdi::MONITORINFO>() as u32;
        let (mut screen, mut own) =
            (Gdi::MONITORINFO { cbSize: size, ..Default::default() }, RECT::default());
        // SAFETY: each call fills the one struct that it is given, and `screen` states its size.
        let is_known = unsafe {
            let monitor = Gdi::MonitorFromWindow(self.window, Gdi::MONITOR_DEFAULTTONEAREST);
            Gdi::GetMonitorInfoW(monitor, &mut screen) != 0
                && ui::GetWindowRect(self.window, &mut own) != 0
        };
        if is_known {
            let free = screen.rcWork;
            let left = (own.left - (own.right - free.right).max(0)).max(free.left);
            let top = (own.top - (own.bottom - free.bottom).max(0)).max(free.top);
            let only_move = ui::SWP_NOSIZE | ui::SWP_NOZORDER;
            unsafe { ui::SetWindowPos(self.window, null_mut(), left, top, 0, 0, only_move) };
        }
    }

    pub fn size(&self, _: &minifb::Window) -> UVec2 {
        let mut inside = RECT::default();
        unsafe { ui::GetClientRect(self.window, &mut inside) };
        uvec2(inside.right as u32, inside.bottom as u32)
    }

    pub fn events(&mut self, _: &minifb::Window) -> Vec<Event> {
        EVENTS.take()
    }
}

/// # Safety
/// `w` and `l` must be what Windows sends with `message`.
unsafe extern "system" fn receive(
    window: HWND,
    message: u32,
    w: WPARAM,
    l: LPARAM,
    _: usize,
    _: usize,
) -> LRESULT {
    let report = |event| EVENTS.with_borrow_mut(|events| events.push(event));
    let moved = Event::Moved(vec2(f32::from(l as i16), f32::from((l >> 16) as i16)));
    // SAFETY: the one pointer is WM_DPICHANGED's, to the place that suits the new scaling.
    unsafe {
        match message {
            // minifb would swallow Alt+F4 and Alt+Space.
            ui::WM_SYSKEYDOWN if w == WPARAM::from(input::VK_F4) => {
                return ui::DefWindowProcW(window, message, w, l);
            }
            ui::WM_SYSCOMMAND if l == LPARAM::from(b' ') => {
                return ui::DefWindowProcW(window, message, w, l);
            }
            ui::WM_KEYDOWN | ui::WM_SYSKEYDOWN => {
                stroke(window, w as u16, l).event().into_iter().for_each(report);
            }
            ui::WM_MOUSEMOVE => {
                input::TrackMouseEvent(&mut input::TRACKMOUSEEVENT {
                    cbSize: size_of::<input::TRACKMOUSEEVENT>() as u32,
                    dwFlags: input::TME_LEAVE,
                    hwndTrack: window,
                    dwHoverTime: 0,
                });
                report(moved);
            }
            WM_MOUSELEAVE => report(Event::Left),
            ui::WM_LBUTTONDOWN | ui::WM_MBUTTONDOWN | ui::WM_RBUTTONDOWN => {
                input::SetCapture(window);
                let button = Button::new(message == ui::WM_LBUTTONDOWN, is_down(input::VK_SHIFT));
                [moved, Event::Pressed(button)].into_iter().for_each(report);
            }
            ui::WM_LBUTTONUP | ui::WM_MBUTTONUP | ui::WM_RBUTTONUP => {
                report(moved);
                input::ReleaseCapture();
            }
            ui::WM_CAPTURECHANGED if l != window as LPARAM => report(Event::Released),
            ui::WM_MOUSEWHEEL => {
                report(Event::Wheel(f32::from((w >> 16) as i16) / ui::WHEEL_DELTA as f32));
            }
            ui::WM_DROPFILES => report(Event::Dropped(take_dropped(w as Shell::HDROP).into())),
            ui::WM_DPICHANGED => {
                let RECT { left, top, right, bottom } = *(l as *const RECT);
                ui::MoveWindow(window, left, top, right - left, bottom - top, true.into());
            }
            _ => return Shell::DefSubclassProc(window, message, w, l),
        }
    }
    0
}

fn stroke(window: HWND, key: input::VIRTUAL_KEY, details: LPARAM) -> Stroke {
    // What the key types is next in the queue.
    let (mut next, mut typed) = (ui::MSG::default(), None);
    while unsafe {
        ui::PeekMessageW(&mut next, window, ui::WM_CHAR, ui::WM_DEADCHAR, ui::PM_REMOVE)
    } != 0
    {
        typed = char::from_u32(next.wParam as u32);
    }
    // Both together are AltGr.
    let (ctrl, alt) = (is_down(input::VK_CONTROL), is_down(input::VK_MENU));
    Stroke {
        named: named(key),
        typed,
        // With the bit that marks the keys added since the first PC, such as those for volume.
        place: (details >> 16) as u32 & 0x1FF,
        is_latin: is_latin(),
        shift: is_down(input::VK_SHIFT),
        ctrl: ctrl && !alt,
        alt: alt && !ctrl,
        repeated: details & (1 << 30) != 0,
    }
}

fn is_down(key: input::VIRTUAL_KEY) -> bool {
    unsafe { input::GetKeyState(key.into()) < 0 }
}

fn is_latin() -> bool {
    const KEEP_DEAD_KEYS: u32 = 4;
    let (none_down, mut typed) = ([0; 256], [0; 4]);
    // SAFETY: there is a state for each of the 256 keys, and room for the 4 characters allowed.
    unsafe {
        let key = input::MapVirtualKeyW(TELLING_KEY, input::MAPVK_VSC_TO_VK);
        input::ToUnicode(
            key,
            TELLING_KEY,
            none_down.as_ptr(),
            typed.as_mut_ptr(),
            4,
            KEEP_DEAD_KEYS,
        );
    }
    typed[0] < 'Ͱ' as u16
}

/// The numeric keypad gives these too, while Num Lock is off.
fn named(key: input::VIRTUAL_KEY) -> Option<Named> {
    Some(match key {
        input::VK_BACK => Named::Backspace,
        input::VK_DELETE => Named::Delete,
        input::VK_DOWN => Named::Down,
        input::VK_END => Named::End,
        input::VK_RETURN => Named::Enter,
        input::VK_ESCAPE => Named::Escape,
        input::VK_F8 => Named::F8,
        input::VK_HOME => Named::Home,
        input::VK_LEFT => Named::Left,
        input::VK_NEXT => Named::PageDown,
        input::VK_PRIOR => Named::PageUp,
        input::VK_RIGHT => Named::Right,
        input::VK_TAB => Named::Tab,
        input::VK_UP => Named::Up,
        _ => return None,
    })
}

/// The first file's path.
///
/// # Safety
/// `files` must be that of a `WM_DROPFILES`, and is freed.
unsafe fn take_dropped(files: Shell::HDROP) -> OsString {
    let mut path = vec![0; 1 << 15];
    // SAFETY: no more is written than the length given.
    let length = unsafe { Shell::DragQueryFileW(files, 0, path.as_mut_ptr(), path.len() as u32) };
    unsafe { Shell::DragFinish(files) };
    OsString::from_wide(&path[..length as usize])
}

/// Whether the program was started from a file manager or a menu. Windows then makes it a console
/// of its own, which would vanish with whatever was printed there, and which is closed here.
pub fn started_from_desktop() -> bool {
    // SAFETY: there is room for the one process asked for.
    let sharers = unsafe { Console::GetConsoleProcessList(&mut 0, 1) };
    let is_own = sharers == 1 && !unsafe { Console::GetConsoleWindow() }.is_null();
    let is_closed = is_own && io::stderr().is_terminal() && unsafe { Console::FreeConsole() } != 0;
    if is_closed {
        // Windows gives their numbers to the next files that are opened, which must not be printed to.
        for stream in
            [Console::STD_INPUT_HANDLE, Console::STD_OUTPUT_HANDLE, Console::STD_ERROR_HANDLE]
        {
            unsafe { Console::SetStdHandle(stream, null_mut()) };
        }
    }
    is_closed
}

/// Shows an error in a dialog, and waits for it to be closed.
pub fn alert(text: &str) {
    let text: Vec<u16> = text.encode_utf16().chain([0]).collect();
    // SAFETY: both strings end in a zero.
    unsafe { ui::MessageBoxW(null_mut(), text.as_ptr(), w!("cutseq"), ui::MB_ICONERROR) };
}

/// Puts text on the clipboard, and returns whether it could.
pub fn copy(text: &str) -> bool {
    clipboard_win::set_clipboard_string(&text.replace('\n', "\r\n")).is_ok()
}
