//! Distinguished names, such as `CN=alice,O=Lab`.

use std::fmt;
use std::str::FromStr;

use der::asn1::{BmpString, PrintableStringRef};
use der::oid::db::DB;
use der::oid::db::rfc4519::{C, CN};
use der::{Tag, Tagged};
use x509_cert::attr::AttributeTypeAndValue;

use super::CertificateError;

/// RFC 5280's `ub-common-name`.
const MAX_CHARS: usize = 64;

/// A subject or an issuer.
#[derive(Clone, Debug)]
pub struct Name(pub(super) x509_cert::name::Name);

impl Name {
    /// Whether two names are the same, whatever their string types, case and spacing
    /// (RFC 5280, section 7.1, without its Unicode normalisation).
    pub fn matches(&self, other: &Self) -> bool {
        let fold =
            |text: String| text.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ");
        let comparable = |name: &Self| -> Vec<Vec<_>> {
            let part = |part: &AttributeTypeAndValue| {
                (part.oid, text_of(part).map(fold).ok_or_else(|| part.value.clone()))
            };
            name.0.iter_rdn().map(|set| set.iter().map(part).collect()).collect()
        };
        comparable(self) == comparable(other)
    }

    /// Its common name, if it has exactly one.
    pub fn common_name(&self) -> Option<String> {
        let mut names = self.0.iter().filter(|part| part.oid == CN);
        names.next().filter(|_| names.next().is_none()).and_then(text_of)
    }
}

fn text_of(part: &AttributeTypeAndValue) -> Option<String> {
    match part.value.tag() {
        Tag::Utf8String | Tag::PrintableString | Tag::Ia5String | Tag::TeletexString => {
            String::from_utf8(part.value.value().to_vec()).ok()
        }
        Tag::BmpString => part.value.decode_as::<BmpString>().ok().map(|text| text.to_string()),
        _ => None,
    }
}

/// Whether OpenSSL would write such a part.
fn is_sound(part: &AttributeTypeAndValue) -> bool {
    let length = text_of(part).filter(|text| !text.contains(char::is_control));
    let allowed = if part.oid == C { 2..=2 } else { 1..=MAX_CHARS };
    length.is_some_and(|text| allowed.contains(&text.chars().count()))
        && (part.value.tag() != Tag::PrintableString
            || PrintableStringRef::try_from(&part.value).is_ok())
        && (part.value.tag() != Tag::Ia5String || part.value.value().is_ascii())
}

/// Reads `CN=alice,O=Lab` or OpenSSL's `/O=Lab/CN=alice`. Any other text is a common name.
impl FromStr for Name {
    type Err = CertificateError;

    fn from_str(text: &str) -> Result<Self, CertificateError> {
        let escape =
            |value: &str| value.bytes().map(|byte| format!("\\{byte:02x}")).collect::<String>();
        let slashed = text.strip_prefix('/').and_then(|parts| {
            let part = |part: &str| {
                part.split_once('=').map(|(key, value)| format!("{key}={}", escape(value)))
            };
            parts.rsplit('/').map(part).collect::<Option<Vec<_>>>().map(|parts| parts.join(","))
        });
        let structured = slashed.unwrap_or_else(|| text.replace(", ", ","));
        // Text that starts like parts and goes wrong is a mistake, and not a strange common name.
        let kind = structured.split_once('=').map(|(kind, _)| kind);
        let has_parts = kind.is_some_and(|kind| DB.by_name(kind).is_some());
        let name = if has_parts { structured } else { format!("CN={}", escape(text)) }.parse();
        let sound = |name: &x509_cert::name::Name| !name.is_empty() && name.iter().all(is_sound);
        name.ok().filter(sound).map(Self).ok_or(CertificateError::Name)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(text: &str) -> Name {
        text.parse().unwrap()
    }

    #[test]
    fn three_spellings_give_one_name() {
        assert_eq!(name("/O=Lab/CN=Zoë").to_string(), "CN=Zoë,O=Lab");
        assert!(name("CN=zoë, O=LAB").matches(&name("/O=Lab/CN=Zoë")));
        assert!(name("Lab  CA").matches(&name("CN=lab ca")));
        assert!(!name("CN=a,O=b").matches(&name("O=b,CN=a")));
    }

    #[test]
    fn plain_text_stays_text() {
        for text in ["Smith, Alice + Bob", "#1 <b>", "1+1=2", "a\\b", "/home"] {
            assert_eq!(name(text).common_name().as_deref(), Some(text));
        }
        assert_eq!(name("CN=alice,CN=eve").common_name(), None);
        for text in ["", "CN=", "C=Germany", "CN=a,XX=b", "CN=#123", "a\x1b[2J", &"x".repeat(65)] {
            assert!(text.parse::<Name>().is_err(), "{text}");
        }
    }
}
