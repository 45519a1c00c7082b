//! Tells cargo about the embedded folders, whose new files it would otherwise miss.

fn main() {
    println!("cargo::rerun-if-changed=mazes");
    println!("cargo::rerun-if-changed=bots/starters");
    // Windows gives the main thread 1 MiB, where other systems give 8.
    if std::env::var("CARGO_CFG_TARGET_ENV").is_ok_and(|linker| linker == "msvc") {
        println!("cargo::rustc-link-arg-bins=/STACK:8388608");
    }
}
