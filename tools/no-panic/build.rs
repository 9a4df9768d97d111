fn main() {
    // Keeps the linker's record of who refers to whom in the image.
    println!("cargo::rustc-link-arg=--emit-relocs");
    println!("cargo::rerun-if-changed=memory.x");
}
