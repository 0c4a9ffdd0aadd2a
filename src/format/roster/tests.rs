use super::*;

fn read(bytes: impl AsRef<[u8]>) -> Result<Vec<String>, RosterError> {
    let roster = Roster::parse(bytes.as_ref(), &RosterOptions::default())?;
    Ok(roster.students.iter().map(Student::to_string).collect())
}

#[test]
fn a_class_is_the_same_however_it_is_saved() {
    let ways = [
        "id,name\n007,Zoë Müller\ns2,Bo Li\n",
        "\u{feff}Name;Student ID\r\nZoë Müller;007\r\n;\r\n\r\nBo Li;s2",
        "Cryptography, spring\n\nID\tNAME\tGroup\n007\tZoë Müller\t1\ns2\tBo Li\n",
        "sep=;\nVorname;Name;Matrikelnummer\nZoë;Müller;007\nBo;Li;s2\n",
        "Email,Last name,First name,ID number,\nz@x,Müller,Zoë,=\"007\",\nb@x,Li,Bo,s2,\n",
        "ID,2027\n id , name \n007 , \"Zoe\u{308} Mu\u{308}ller\"\nid,name\ns2,\"Bo\nLi\"\r",
        "Numéro étudiant|Prénom|Nom\n007|Zoë|Müller\n# late\ns2|Bo|Li\nTotal:|2\n",
    ];
    for text in ways {
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            assert_eq!(read(bytes).unwrap(), ["Zoë Müller (007)", "Bo Li (s2)"], "{text}");
        }
    }
    assert_eq!(read("ID\n1\n2").unwrap(), ["1", "2"]);
    assert_eq!(read("id;name\n1;Li, Bo").unwrap(), ["Li, Bo (1)"]);
}

#[test]
fn a_code_page_is_named_or_known_to_be_a_guess() {
    let bytes = b"id,name\n1,Dvo\xf8\xe1k\n";
    let guessed = Roster::parse(bytes, &RosterOptions::default()).unwrap();
    assert_eq!((&*guessed.students[0].name, guessed.is_guessed), ("Dvoøák", true));
    let options = RosterOptions { encoding: Some(encoding_rs::WINDOWS_1250), ..Default::default() };
    let named = Roster::parse(bytes, &options).unwrap();
    assert_eq!((&*named.students[0].name, named.is_guessed), ("Dvořák", false));
}

#[test]
fn what_would_lose_or_confuse_a_student_is_refused_by_row() {
    assert_eq!(read("id,name\n\n\n,Bo"), Err(RosterError::Id(4, IdError::Empty)));
    assert_eq!(read("name,id\nLi, Bo,2"), Err(RosterError::TooManyCells(2)));
    assert_eq!(read("id,name\n1,\"Al\n2,Bo\n"), Err(RosterError::OpenQuote(2)));
    assert_eq!(read("id,name,note\n1,Al,\"late\n2,Bo,\n"), Err(RosterError::OpenQuote(2)));
    assert_eq!(read("1,Al\n2,Bo"), Err(RosterError::NoHeader));
    assert_eq!(read("id,name\n"), Err(RosterError::NoStudents));
    assert_eq!(read(b"PK\x03\x04id"), Err(RosterError::NotText));
    for (a, b) in [("s1", "s1"), ("ab", "AB"), ("a/b", "a:b"), ("é", "e\u{301}"), ("ß", "SS")] {
        let refusal = read(format!("Title\nid\n{a}\n\nother\n{b}")).unwrap_err().to_string();
        assert!(refusal.starts_with("rows 3 and 6 have"), "{refusal}");
    }
}

#[test]
fn a_folder_is_one_plain_name() {
    let cases = [
        ("../../x", "_._.._x"),
        ("..", "__"),
        ("/etc", "_etc"),
        ("C:\\x", "C__x"),
        ("-rf", "_rf"),
        ("Nul.txt", "_Nul.txt"),
        ("com1", "_com1"),
        ("2027/CS/045", "2027_CS_045"),
        ("zoë@example.org", "zoë@example.org"),
    ];
    for (id, folder) in cases {
        assert_eq!(StudentId::new(id).unwrap().folder(), folder);
        assert_eq!(StudentId::new(folder).unwrap().folder(), folder);
    }
}
