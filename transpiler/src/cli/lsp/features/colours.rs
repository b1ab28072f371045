//! Semantic tokens.

use super::Question;
use crate::lsp::Answer;
use crate::lsp::program::View;
use esoforge_compiler::editor::Category;
use lsp_types::{
    Position, Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend, SemanticTokensParams, SemanticTokensRangeParams,
    SemanticTokensRangeResult, SemanticTokensResult,
};

/// A token's type is its position here.
const TYPES: [(Category, SemanticTokenType); 11] = [
    (Category::Comment, SemanticTokenType::COMMENT),
    (Category::Keyword, SemanticTokenType::KEYWORD),
    (Category::Text, SemanticTokenType::STRING),
    (Category::Regex, SemanticTokenType::REGEXP),
    (Category::Number, SemanticTokenType::NUMBER),
    (Category::Operator, SemanticTokenType::OPERATOR),
    (Category::Function, SemanticTokenType::FUNCTION),
    (Category::Parameter, SemanticTokenType::PARAMETER),
    (Category::Variable, SemanticTokenType::VARIABLE),
    (Category::Type, SemanticTokenType::TYPE),
    (Category::Constant, SemanticTokenType::ENUM_MEMBER),
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(_, ty)| ty).into(),
        token_modifiers: vec![SemanticTokenModifier::DEFINITION],
    }
}

pub(super) fn of_file(
    Question { view, .. }: Question<'_>,
    _: SemanticTokensParams,
) -> Answer<Option<SemanticTokensResult>> {
    Ok(Some(tokens(&view, 0, view.text().len()).into()))
}

pub(super) fn of_range(
    Question { view, .. }: Question<'_>,
    SemanticTokensRangeParams { range, .. }: SemanticTokensRangeParams,
) -> Answer<Option<SemanticTokensRangeResult>> {
    Ok(Some(tokens(&view, view.offset(range.start), view.offset(range.end)).into()))
}

fn tokens(view: &View, from: usize, to: usize) -> SemanticTokens {
    let categories = TYPES.map(|(category, _)| category);
    let mut data = Vec::new();
    let mut previous = Position::new(0, 0);
    for stretch in
        view.analysis().colours.iter().filter(|stretch| view.touches(stretch.span, from, to))
    {
        let Some(ty) = categories.iter().position(|&category| category == stretch.category) else {
            continue;
        };
        let Range { start, end } = view.program.range(stretch.span);
        let last_column = if start.line == previous.line { previous.character } else { 0 };
        data.push(SemanticToken {
            delta_line: start.line - previous.line,
            delta_start: start.character - last_column,
            length: end.character - start.character,
            token_type: ty as u32,
            token_modifiers_bitset: stretch.is_definition.into(),
        });
        previous = start;
    }
    SemanticTokens { result_id: None, data }
}
