//! What a program printed, without what may rightly differ between two runs.

#[derive(PartialEq, Eq, Debug)]
pub struct Transcript(Vec<String>);

/// How many queries ended in each way.
#[derive(Clone, Copy, Default, Debug)]
pub struct Outcomes {
    pub failed: usize,
    pub one_answer: usize,
    pub more_answers: usize,
    /// Raised an exception before any answer.
    pub raised: usize,
}

impl Transcript {
    pub fn new(output: &str) -> Transcript {
        let mut lines: Vec<_> = output.lines().map(normalized).collect();
        // These come from cleanups, which run sooner where fewer choice points are left.
        lines.sort_by_cached_key(|line| line.starts_with("sometime(").then(|| line.clone()));
        Transcript(lines)
    }

    pub fn is_complete(&self) -> bool {
        self.0.iter().any(|line| line == "done")
    }

    pub fn calls_undefined(&self) -> bool {
        self.0.iter().any(|line| line.contains("existence_error(procedure"))
    }

    /// SWI-Prolog has no predicate for `call(:, Module, Goal)` to reach, as the manual says.
    pub fn lacks_colon(&self) -> bool {
        self.0
            .iter()
            .any(|line| line.contains("existence_error(procedure,") && line.contains("(:)/"))
    }

    pub fn first_difference(&self, expected: &Transcript) -> Option<String> {
        let length = self.0.len().max(expected.0.len());
        let at = (0..length).find(|&at| self.0.get(at) != expected.0.get(at))?;
        let [got, wanted] = [self, expected].map(|it| it.0.get(at).map_or("nothing", |it| it));
        Some(format!("line {} is `{got:.100}`, not `{wanted:.100}`", at + 1))
    }

    pub fn count_into(&self, outcomes: &mut Outcomes) {
        for lines in self.0.split(|line| line.starts_with('q')).skip(1) {
            let count = |prefix| lines.iter().filter(|line| line.starts_with(prefix)).count();
            match (count("answer"), count("raised")) {
                (0, 0) => outcomes.failed += 1,
                (0, _) => outcomes.raised += 1,
                (1, _) => outcomes.one_answer += 1,
                _ => outcomes.more_answers += 1,
            }
        }
    }
}

/// Numbers the variables from 0, and gives the list constructor one name.
fn normalized(line: &str) -> String {
    let is_boundary = |it: char| !it.is_ascii_alphanumeric() && it != '_';
    let (mut text, mut variables) = (String::new(), Vec::new());
    for piece in line.split_inclusive(is_boundary) {
        let word = piece.trim_end_matches(is_boundary);
        if word.starts_with('_') {
            let number = variables.iter().position(|seen| *seen == word).unwrap_or_else(|| {
                variables.push(word);
                variables.len() - 1
            });
            text += &format!("_{number}{}", &piece[word.len()..]);
        } else {
            text += piece;
        }
    }
    text.replace("'[|]'", "'.'")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_numbers_of_variables_do_not_matter_but_sharing_does() {
        let shared = Transcript::new("a_1(_G12,[_7|_G12])");
        assert_eq!(shared, Transcript::new("a_1(_3,[_4|_3])"));
        assert_ne!(shared, Transcript::new("a_1(_3,[_4|_5])"));
    }

    #[test]
    fn only_marked_lines_may_move() {
        assert_eq!(Transcript::new("sometime(x)\na\nb"), Transcript::new("a\nsometime(x)\nb"));
        assert_ne!(Transcript::new("a\nb"), Transcript::new("b\na"));
    }
}
