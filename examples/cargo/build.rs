use std::{env, process::Command};

const LOGO: &str = "../../testdata/logo.png";

fn lcdimg(args: &[&str], output: &str) {
    let path = format!("{}/{output}", env::var("OUT_DIR").unwrap());
    let status = Command::new("lcdimg").args(args).args(["-o", &path]).status();
    assert!(status.expect("lcdimg is not on the PATH").success());
}

fn main() {
    println!("cargo:rerun-if-changed={LOGO}");
    lcdimg(&["image", LOGO, "--size", "64x24", "--layout", "rows"], "logo.rs");
    lcdimg(&["font", "--px", "12"], "ui.rs");
}
