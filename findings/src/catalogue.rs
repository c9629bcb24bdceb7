//! The sentences of one crate, in Fluent's syntax.

use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use fluent_syntax::ast::{Expression, InlineExpression, PatternElement};

use crate::FrontEnd;

/// The function that names an option in a sentence: `{ OPTION("axis") }` or `{ OPTION("column", $field, "HEADING") }`.
const OPTION: &str = "OPTION";

/// The file `messages/en.ftl` of a crate. It is parsed when the first of its messages is put into words.
#[doc(hidden)]
pub struct Catalogue {
    english: &'static str,
    bundles: [OnceLock<FluentBundle<FluentResource>>; FrontEnd::ALL.len()],
}

/// Gives a crate the catalogue that its calls of [`message!`](crate::message!) refer to. It stands once in `lib.rs`.
#[doc(hidden)]
#[macro_export]
macro_rules! catalogue {
    () => {
        static CATALOGUE: $crate::Catalogue =
            $crate::Catalogue::new(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/messages/en.ftl")));
    };
}

// It only caches what it has parsed, so a panic leaves it whole. Without this, no type that holds a finding could cross
// `catch_unwind`.
impl std::panic::RefUnwindSafe for Catalogue {}

impl Catalogue {
    /// From the text of the file.
    pub const fn new(english: &'static str) -> Self {
        Self { english, bundles: [const { OnceLock::new() }; FrontEnd::ALL.len()] }
    }

    /// The sentence with its arguments filled in. A test makes sure that every id is there; if not, the id stands in.
    pub(crate) fn sentence(&self, id: &str, arguments: &FluentArgs<'_>, front_end: FrontEnd) -> String {
        let bundle = self.bundle(front_end);
        match bundle.get_message(id).and_then(|message| message.value()) {
            Some(pattern) => bundle.format_pattern(pattern, Some(arguments), &mut Vec::new()).into_owned(),
            None => id.into(),
        }
    }

    /// The flag of the first option that a sentence names. `value_of` gives the value of a variable.
    pub(crate) fn first_option(&self, id: &str, value_of: impl Fn(&str) -> Option<String>) -> Option<String> {
        let pattern = self.bundle(FrontEnd::CommandLine).get_message(id)?.value()?;
        pattern.elements.iter().find_map(|element| {
            let PatternElement::Placeable { expression: Expression::Inline(call) } = element else { return None };
            let InlineExpression::FunctionReference { id, arguments } = call else { return None };
            match arguments.positional.first() {
                _ if id.name != OPTION => None,
                Some(InlineExpression::StringLiteral { value }) => Some((*value).into()),
                Some(InlineExpression::VariableReference { id }) => value_of(id.name),
                _ => None,
            }
        })
    }

    fn bundle(&self, front_end: FrontEnd) -> &FluentBundle<FluentResource> {
        self.bundles[front_end as usize].get_or_init(|| {
            let mut bundle = FluentBundle::new_concurrent("en".parse().into_iter().collect());
            // The marks that keep right-to-left text apart would show on a terminal.
            bundle.set_use_isolating(false);
            // The same test makes sure that the file has no fault, so none of these results is looked at.
            _ = bundle.add_resource(FluentResource::try_new(self.english.into()).unwrap_or_else(|(sound, _)| sound));
            _ = bundle.add_function(OPTION, move |words, _| {
                let words: Vec<String> = words.iter().map(as_text).collect();
                words.split_first().map(|(flag, values)| front_end.spell(flag, values)).into()
            });
            bundle
        })
    }
}

fn as_text(value: &FluentValue<'_>) -> String {
    match value {
        FluentValue::String(text) => text.to_string(),
        FluentValue::Number(number) => number.as_string().into_owned(),
        _ => String::new(),
    }
}
