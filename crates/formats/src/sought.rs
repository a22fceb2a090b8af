//! Finds a quantity among the names that a file has.

use galilei_core::UnknownName;
use galilei_core::text::printable;

/// What else the usual fields are called. Conserved quantities are not among them, and neither are
/// coordinates that are scaled to the box.
const SYNONYMS: [(&str, &[&str]); 10] = [
    ("id", &["ids"]),
    ("x", &["position", "pos", "coordinate", "coord", "xc", "xu", "x1v"]),
    ("y", &["yc", "yu", "x2v"]),
    ("z", &["zc", "zu", "x3v"]),
    ("v", &["vy", "vely", "uy", "vel2"]),
    ("w", &["vz", "velz", "uz", "vel3"]),
    ("rho", &["density", "dens", "ρ"]),
    ("u", &["velocity", "vel", "vx", "velx", "ux", "vel1"]),
    ("p", &["pressure", "pres", "press", "prs"]),
    ("h", &["depth", "height"]),
];

/// A message lists this many of a file's names,
const MOST_LISTED: usize = 40;
/// and this much of each.
const MOST_LISTED_CHARS: usize = 40;

/// What is looked for in a file.
#[derive(Clone, Copy)]
pub struct Sought<'a> {
    /// As the equation calls them.
    pub names: &'a [&'a str],
    /// Some of the equation's names, each with what the user says that the file calls it.
    pub renamed: &'a [(String, String)],
}

impl<'a> Sought<'a> {
    /// Under these names, or their usual synonyms.
    pub fn new(names: &'a [&'a str]) -> Self {
        Self { names, renamed: &[] }
    }

    /// What the user says that the file calls this.
    pub fn in_the_file(self, name: &str) -> Option<&'a str> {
        self.renamed.iter().find(|(ours, _)| ours == name).map(|(_, theirs)| theirs.as_str())
    }

    pub(crate) fn is_given(self, found: &str) -> bool {
        self.renamed.iter().any(|(_, theirs)| theirs == found)
    }

    /// Where a name stands among these. One that the user gave must match to the letter. Any other
    /// stands under itself or else under a synonym, and its letter case counts only if that alone
    /// tells two sought names apart.
    pub(crate) fn places(self, name: &str, found: &[String]) -> Vec<usize> {
        if let Some(theirs) = self.in_the_file(name) {
            return (0..found.len()).filter(|&place| found[place] == theirs).collect();
        }
        let all = |is_it: &dyn Fn(&str) -> bool| -> Vec<usize> {
            let fits = |found: &str| !self.is_given(found) && is_it(without_index(found));
            (0..found.len()).filter(|&place| fits(&found[place])).collect()
        };
        if self.names.iter().any(|&other| other != name && other.eq_ignore_ascii_case(name)) {
            return all(&|found| found == name);
        }
        let own = all(&|found| found.to_lowercase() == name.to_lowercase());
        let synonyms =
            SYNONYMS.iter().find(|(usual, _)| *usual == name).map_or(&[][..], |entry| entry.1);
        let is_free =
            |found: &str| !self.names.iter().any(|other| other.eq_ignore_ascii_case(found));
        if own.is_empty() {
            all(&|found| is_free(found) && synonyms.contains(&&*found.to_lowercase()))
        } else {
            own
        }
    }

    /// The first name that is not among these.
    pub(crate) fn first_absent(self, found: &[String]) -> Option<&'a str> {
        self.names.iter().copied().find(|name| self.places(name, found).is_empty())
    }

    /// Says that a reply lacks this name, what it has instead, and what to do. `what` is its word
    /// for a named thing, such as "column".
    pub fn absence(self, name: &str, what: &'static str, found: &[String]) -> String {
        match self.in_the_file(name) {
            Some(theirs) => format!(
                "--reply-names has `{name}={}`: {}",
                printable(theirs),
                UnknownName::new(what, theirs, listed(found))
            ),
            None => format!(
                "it has no {what} `{name}`; it has: {}. If one of those is `{name}`, say which with \
                 `--reply-names {name}=NAME`",
                if found.is_empty() { "none".into() } else { listed(found).join(", ") }
            ),
        }
    }
}

fn listed(found: &[String]) -> Vec<String> {
    let shown =
        |name: &String| printable(&name.chars().take(MOST_LISTED_CHARS).collect::<String>());
    let more = (found.len() > MOST_LISTED).then(|| "…".into());
    found.iter().take(MOST_LISTED).map(shown).chain(more).collect()
}

/// The length of a leading `[2]` or `(2)`.
pub(crate) fn index_length(text: &str) -> Option<usize> {
    let (digits, _) = text.strip_prefix(['[', '('])?.split_once([']', ')'])?;
    digits.parse::<u32>().ok().map(|_| digits.len() + 2)
}

/// The `[1]` of `q[1]` may be the unit of a pure number.
fn without_index(name: &str) -> &str {
    let ends_it = |&at: &usize| index_length(&name[at..]) == Some(name.len() - at);
    name.find(['[', '(']).filter(ends_it).map_or(name, |at| &name[..at])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn pairs(text: &str) -> Vec<(String, String)> {
        let pairs = text.split(',').filter_map(|pair| pair.split_once('='));
        pairs.map(|(ours, theirs)| (ours.into(), theirs.into())).collect()
    }

    fn places(name: &str, renamed: &str, found: &str) -> Vec<usize> {
        let found: Vec<_> = found.split(' ').map(String::from).collect();
        Sought { names: &["u", "v", "h"], renamed: &pairs(renamed) }.places(name, &found)
    }

    #[test]
    fn a_synonym_counts_only_where_the_name_itself_is_absent_and_no_field_has_it() {
        let names = ["velocity", "U", "height"].map(String::from);
        assert_eq!(Sought::new(&["u", "h"]).places("u", &names), [1]);
        assert_eq!(Sought::new(&["u", "h"]).places("h", &names), [2]);
        assert!(Sought::new(&["h", "height"]).places("h", &names).is_empty());
    }

    #[test]
    fn a_given_name_is_taken_to_the_letter_and_serves_no_other_field() {
        assert_eq!(places("u", "u=P", "u p P"), [2]);
        assert_eq!(places("u", "u=v,v=u", "u v"), [1]);
        assert_eq!(places("u", "u=c[2]", "c[1] c[2]"), [1]);
        assert!(places("u", "u=h", "u H depth").is_empty());
        assert!(places("v", "u=vy", "vx vy").is_empty());
        assert_eq!(places("h", "", "u h[1]"), [1]);
    }

    #[test]
    fn an_absence_lists_only_so_much() {
        let found = vec!["long".repeat(100); 1000];
        let message = Sought::new(&["u"]).absence("u", "column", &found);
        assert!(message.len() < 2000 && message.contains(", …. If"), "{message}");
    }
}
