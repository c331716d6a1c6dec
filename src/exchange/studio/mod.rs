//! 3D Studio's `.3ds` and `.prj` files.
