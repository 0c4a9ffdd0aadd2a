use super::*;

fn fields(text: &str) -> Fields {
    Fields::parse(text.as_bytes()).unwrap()
}

fn refusal(text: &str) -> FieldError {
    Fields::parse(text.as_bytes()).unwrap_err()
}

#[test]
fn a_number_is_the_same_however_it_is_typed() {
    let ways = [
        "n = 3233",
        "N = \"3233\" # the modulus",
        "  n='0xCA1'\r\n",
        "n = “3233”",
        "n\u{a0}= 3,233",
        "n = 61 * 53 # two primes",
        "n = 003233",
        "```toml\nn = 3233\n```",
        "n =\n    0c:\n    a1\n",
        "n = \"00:0c:\n    a1\"",
        "n = \"\"\"\n32\n33\"\"\"",
    ];
    for text in ways {
        assert_eq!(fields(text).number("n"), Ok(Some(3233u32.into())), "{text}");
    }
    let large = fields("n = 63978486879527143858831415041").number("n").unwrap().unwrap();
    assert_eq!(large.to_string(), "63978486879527143858831415041");
    assert_eq!(fields("n = 10:20:30").number("n"), Ok(Some(0x102030u32.into())));
}

#[test]
fn a_list_is_an_array_or_a_string() {
    for text in ["c = [1, \"20\"]", "c = \"1 20\"", "c = 1, 20", "c = [“1”, # one\n 020]"] {
        assert_eq!(fields(text).numbers("c"), Ok(Some(vec![1u8.into(), 20u8.into()])), "{text}");
    }
}

#[test]
fn correct_toml_keeps_its_text() {
    let text = "“quoted” \\ \"\n\u{a0}#";
    assert_eq!(fields(&format!("a = {}", quoted(text))).string("a"), Ok(Some(text.into())));
    assert_eq!(fields("a = \"x\\\"#\"\nb = c d").string("a"), Ok(Some("x\"#".into())));
}

#[test]
fn what_is_ambiguous_is_refused() {
    assert_eq!(refusal("e = 17\n53"), FieldError::Syntax(2));
    assert_eq!(refusal("e = \"17\" 53"), FieldError::Syntax(1));
    assert_eq!(refusal("e = 17\nn = \"32"), FieldError::Unclosed(2));
    assert_eq!(refusal("n = 1\nN = 2"), FieldError::Repeated("N".into()));
    assert_eq!(refusal("n = 1\nn = 2"), FieldError::Repeated("n".into()));
    assert_eq!(refusal("[key]\nn = 1"), FieldError::Nested("key".into()));
    assert_eq!(refusal(&format!("n = [{}]", "1,".repeat(300_000))), FieldError::TooManyParts);
    assert!(fields("n = 3.2e3").number("n").is_err());
}

#[test]
fn a_misspelt_field_is_reported_with_the_nearest_name() {
    let mut file = fields("FORMAT = 1\nmgf_hash = sha1\nlamdba = 780");
    assert_eq!(file.version(1), Ok(()));
    assert_eq!(file.string("mgf-hash"), Ok(Some("sha1".into())));
    assert_eq!(file.number("lambda"), Ok(None));
    assert_eq!(file.finish(), Err(FieldError::Unknown("lamdba".into(), Some("lambda".into()))));
}

#[test]
fn other_versions_and_kinds_are_refused() {
    assert_eq!(fields("format = 2").version(1), Err(FieldError::Version(2, 1)));
    assert_eq!(fields("kind = 'B'").kind(&["a", "b"]), Ok(Some("b")));
    assert!(fields("kind = 'c'").kind(&["a", "b"]).is_err());
}
