//! Lets the tests on real data show as skipped where there is none, and dresses `cutseq.exe`.

use std::env;

fn main() {
    println!("cargo::rerun-if-env-changed=CUTSEQ_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    if env::var_os("CUTSEQ_CORPUS").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=corpus");
    }
    #[cfg(feature = "player")]
    if env::var_os("CARGO_CFG_WINDOWS").is_some() {
        add_windows_resources();
    }
}

/// The program works without them, so a missing resource compiler is only a warning.
#[cfg(feature = "player")]
fn add_windows_resources() {
    let [icon, manifest] = ["tools/package/cutseq.ico", "tools/package/cutseq.manifest"];
    println!("cargo::rerun-if-changed={icon}\ncargo::rerun-if-changed={manifest}");
    let mut resources = winresource::WindowsResource::new();
    resources.set_icon(icon).set_manifest_file(manifest).set("OriginalFilename", "cutseq.exe");
    if let Err(error) = resources.compile_for("cutseq") {
        println!("cargo::warning=cutseq.exe will have no icon, version or manifest: {error}");
    }
}
