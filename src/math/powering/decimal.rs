//! Powering by the exponent's decimal digits: x^(10q + d) = (x^10)^q × x^d.

use num_bigint::BigUint;

use super::binary::left_to_right;
use super::products::{Products, Value};
use crate::steps::{Steps, sup, text};

pub fn power(x: &Value, y: &BigUint, products: &mut Products<'_>, steps: &mut Steps) -> Value {
    let headers = [text!["digit"], text!["base"], text!["base", sup("digit")], text!["product"]];
    let mut table = steps.start_table(headers);
    let (mut base, mut product) = (x.clone(), Value::StartingOne);
    for (place, digit) in y.to_radix_le(10).into_iter().enumerate() {
        if place > 0 {
            base = small_power(&base, 10, products);
        }
        let factor = small_power(&base, digit, products);
        product = products.multiply(&product, &factor);
        table.row(|| [text![digit], text![&base], text![&factor], text![&product]]);
    }
    steps.record(|w| {
        w.note(text![
            "Read the exponent's decimal digits from the low end. Multiply the product by the ",
            "base to that digit, then raise the base to the tenth power. Those small powers are ",
            "found by square-and-multiply.",
            products.setting(x)
        ]);
    });
    steps.add_table(table);
    product
}

fn small_power(x: &Value, y: u8, products: &mut Products<'_>) -> Value {
    left_to_right(x, &y.into(), products, &mut Steps::off())
}
