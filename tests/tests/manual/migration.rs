//! The pages on moving from the `ssd1331` and `ssd1351` crates each show one whole program.

mod from_ssd1331;
mod from_ssd1351;

#[test]
fn the_program_for_users_of_the_ssd1331_crate_draws_its_pixel() {
    assert!(
        include_str!("../../../docs/from-ssd1331.md")
            .contains(include_str!("migration/from_ssd1331.rs"))
    );
    let sim = oled_sim::Simulator::new(oled_sim::Module::Adafruit684);
    from_ssd1331::show(sim.spi_device(), sim.dc_pin(), sim.reset_pin(), sim.delay()).unwrap();
    sim.picture().assert_art(95 - 10, 63 - 20, &["R"]);
    sim.assert_no_violations();
}

#[test]
fn the_program_for_users_of_the_ssd1351_crate_draws_its_pixel() {
    let code = include_str!("migration/from_ssd1351.rs");
    assert!(include_str!("../../../docs/from-ssd1351.md").contains(code));
    let sim = oled_sim::Simulator::new(oled_sim::Module::Adafruit1431);
    from_ssd1351::show(sim.spi_device(), sim.dc_pin(), sim.reset_pin(), sim.delay()).unwrap();
    sim.picture().assert_art(127 - 20, 10, &["R"]);
    sim.assert_no_violations();
}
