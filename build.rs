//! Lets the tests on real data show as skipped where there is none.

fn main() {
    println!("cargo::rerun-if-env-changed=CUTSEQ_CORPUS");
    println!("cargo::rustc-check-cfg=cfg(corpus)");
    if std::env::var_os("CUTSEQ_CORPUS").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=corpus");
    }
}
