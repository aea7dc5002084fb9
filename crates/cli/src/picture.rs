//! Charts as PNG pictures.

use resvg::{tiny_skia, usvg};

/// Pictures have this many pixels for each of the chart's, so that they print sharply.
const PNG_SCALE: f32 = 2.5;

/// The renderer takes "sans-serif" for Arial, which many systems lack.
pub fn with_fonts() -> usvg::Options<'static> {
    let mut options = usvg::Options::default();
    let fonts = options.fontdb_mut();
    fonts.load_system_fonts();
    let families: Vec<String> =
        fonts.faces().filter_map(|face| Some(face.families.first()?.0.clone())).collect();
    let usual = ["Arial", "Liberation Sans", "Helvetica", "Noto Sans", "DejaVu Sans"]
        .into_iter()
        .find(|name| families.iter().any(|family| family == name));
    if let Some(family) = usual.or(families.first().map(String::as_str)) {
        fonts.set_sans_serif_family(family);
    }
    options
}

pub fn png(svg: &str, options: &usvg::Options<'_>) -> Option<Vec<u8>> {
    let tree = usvg::Tree::from_str(svg, options).ok()?;
    let size = tree.size().to_int_size().scale_by(PNG_SCALE)?;
    let mut picture = tiny_skia::Pixmap::new(size.width(), size.height())?;
    picture.fill(tiny_skia::Color::WHITE);
    resvg::render(&tree, tiny_skia::Transform::from_scale(PNG_SCALE, PNG_SCALE), &mut picture.as_mut());
    picture.encode_png().ok()
}
