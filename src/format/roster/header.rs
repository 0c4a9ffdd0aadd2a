//! Finding the header of a roster, and with it the separator and the columns.

use unicode_normalization::UnicodeNormalization;

use super::RosterOptions;

/// Headings in small letters, without spaces or accents. In each list an earlier one is preferred.
const ID: &str =
    "id studentid studentnumber studentno studentnr idnumber sisuserid orgdefinedid sid
    matriculationnumber matricno matrikelnummer matrikelnr matricule matricula numeroetudiant
    identifiant rollnumber rollno netid userid username login loginid email emailaddress";
const FULL_NAME: &str = "name fullname studentname student nom nombre nome naam";
const GIVEN_NAME: &str = "firstname givenname forename first vorname prenom voornaam";
const FAMILY_NAME: &str =
    "lastname familyname surname last nachname apellido apellidos cognome achternaam";

/// Where a roster keeps what.
#[derive(Debug)]
pub struct Header {
    /// How far down the list of ID headings its own stands.
    pub rank: usize,
    pub id: usize,
    /// The columns that make up a name, in order.
    pub name: Vec<usize>,
    pub headings: Vec<String>,
}

impl Header {
    /// The header that `cells` are, if one of them heads a column of IDs.
    pub fn read(cells: &[String], options: &RosterOptions) -> Option<Self> {
        let headings: Vec<_> = cells.iter().map(|cell| simplified(cell)).collect();
        let find = |wanted: &str| {
            let column = |wanted| headings.iter().position(|heading| heading == wanted);
            wanted.split_whitespace().enumerate().find_map(|(rank, w)| Some((rank, column(w)?)))
        };
        let column = |wanted: &str| find(wanted).map(|(_, column)| column);
        let (rank, id) = find(&options.id_column.as_deref().map_or(ID.into(), simplified))?;
        let name = match (&options.name_column, column(GIVEN_NAME), column(FAMILY_NAME)) {
            (Some(chosen), ..) => [column(&simplified(chosen)), None],
            (None, given @ Some(_), family @ Some(_)) => [given, family],
            // Beside one half of a name, as in "Vorname;Name", plain "name" is the other half.
            (None, given @ Some(_), None) => [given, column(FULL_NAME)],
            (None, None, family) => [column(FULL_NAME), family],
        };
        let name = name.into_iter().flatten().filter(|&column| column != id).collect();
        Some(Self { rank, id, name, headings })
    }

    /// Whether `cells` say the same again, as they do where two lists were pasted together.
    pub fn is_repeated_by(&self, cells: &[String]) -> bool {
        cells.iter().map(|cell| simplified(cell)).eq(self.headings.iter().cloned())
    }
}

fn simplified(heading: &str) -> String {
    heading.to_lowercase().nfd().filter(|c| c.is_alphanumeric()).collect()
}
