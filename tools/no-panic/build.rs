fn main() {
    // The relocations stay in the ELF file, where xtask reads which function refers to which.
    println!("cargo::rustc-link-arg=--emit-relocs");
    println!("cargo::rerun-if-changed=memory.x");
}
