//! Tells cargo about the embedded folders, whose new files it would otherwise miss.

fn main() {
    println!("cargo::rerun-if-changed=mazes");
    println!("cargo::rerun-if-changed=bots/starters");
}
