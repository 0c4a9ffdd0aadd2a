//! Draws docs/performance.svg from the first table of docs/performance.md.

use std::fs;
use std::path::Path;

const SIZES: [(&str, &str); 3] = [("2048", "#8fbbe8"), ("3072", "#3f86cf"), ("4096", "#14497f")];
const LEFT: f64 = 150.0;
const TOP: f64 = 56.0;
const BAR: f64 = 15.0;
/// The height of one kind of work: a bar for each size, and a gap.
const GROUP: f64 = 4.0 * BAR;
const PLOT_WIDTH: f64 = 460.0;

struct Row<'a> {
    work: &'a str,
    bits: &'a str,
    speed: &'a str,
}

impl Row<'_> {
    fn ratio(&self) -> f64 {
        self.speed.split('×').next().and_then(|ratio| ratio.parse().ok()).expect("a ratio")
    }
}

fn rows(page: &str) -> Vec<Row<'_>> {
    let table = page.lines().skip_while(|line| !line.starts_with("|---")).skip(1);
    let cells = table.map_while(|line| line.strip_prefix('|')).map(|line| line.split('|'));
    let cells = cells.map(|cells| cells.map(str::trim).collect::<Vec<_>>());
    cells.map(|cells| Row { work: cells[0], bits: cells[1], speed: cells[5] }).collect()
}

fn main() {
    let docs = Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs");
    let page = fs::read_to_string(docs.join("performance.md")).expect("the page exists");
    let rows = rows(&page);
    let groups: Vec<_> = rows.chunk_by(|a, b| a.work == b.work).collect();
    let unit = PLOT_WIDTH / rows.iter().map(Row::ratio).fold(1.0, f64::max);
    let bottom = TOP + GROUP * groups.len() as f64;

    let label = |x: f64, y: f64, text: &str| format!("<text x='{x:.0}' y='{y:.0}'>{text}</text>");
    let bar = |x: f64, y: f64, width: f64, colour: &str| {
        format!("<rect x='{x:.0}' y='{y:.0}' width='{width:.0}' height='13' fill='{colour}'/>")
    };
    let mut shapes = vec![label(12.0, 22.0, "Speed of rsalab over the fastest peer, on one core")];
    for (i, (bits, colour)) in SIZES.into_iter().enumerate() {
        let x = LEFT + 100.0 * i as f64;
        shapes.extend([bar(x, 32.0, 13.0, colour), label(x + 18.0, 43.0, &format!("{bits} bits"))]);
    }
    for (i, group) in groups.iter().enumerate() {
        let top = TOP + GROUP * i as f64;
        shapes.push(label(12.0, top + BAR + 11.0, group[0].work));
        for row in *group {
            let size = SIZES.iter().position(|size| size.0 == row.bits).expect("a usual size");
            let (y, width) = (top + BAR * size as f64, unit * row.ratio());
            shapes.push(bar(LEFT, y, width, SIZES[size].1));
            shapes.push(label(LEFT + width + 5.0, y + 11.0, row.speed));
        }
    }
    let level = LEFT + unit;
    shapes
        .push(format!("<path d='M{level:.0} {TOP}V{bottom}' stroke='#c2410c' stroke-width='2'/>"));
    shapes.push(label(level - 45.0, bottom + 14.0, "the peer's speed"));

    let (shapes, height) = (shapes.join("\n"), bottom + 26.0);
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='{height}' \
         viewBox='0 0 700 {height}' font-family='sans-serif' font-size='12' fill='#1c2026'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{shapes}\n</svg>\n"
    );
    fs::write(docs.join("performance.svg"), svg).expect("the picture can be written");
}
