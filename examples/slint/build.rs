use std::{env, error::Error, fs, path::Path};

use slint_build::{CompilerConfiguration, EmbedResourcesKind::EmbedForSoftwareRenderer};

fn main() -> Result<(), Box<dyn Error>> {
    // Slint would otherwise embed whichever font it finds on the build machine.
    let font = Path::new(&env::var("OUT_DIR")?).join("font.ttf");
    fs::write(&font, dejavu::sans::regular())?;
    // SAFETY: No other thread is running.
    unsafe { env::set_var("SLINT_DEFAULT_FONT", font) };

    let config = CompilerConfiguration::new().embed_resources(EmbedForSoftwareRenderer);
    slint_build::compile_with_config("ui/thermostat.slint", config)?;
    Ok(())
}
