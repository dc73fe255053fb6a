//! The macros of [`rippler_view::Formula`], as KaTeX functions.
//!
//! KaTeX's own boxes reset the size of what they hold, and CSS on a bare span breaks on anything
//! tall. These boxes take part in the layout instead. They also write their own classes, so no
//! HTML command of KaTeX's need be trusted.

use katex::build_common::{VListElemAndShift, VListParam, make_span, make_v_list};
use katex::build_html::build_group;
use katex::define_function::{FunctionContext, FunctionDefSpec, FunctionHandler, FunctionPropSpec};
use katex::dom_tree::{HtmlDomNode, SymbolNode};
use katex::options::Options;
use katex::parser::parse_node::{NodeType, ParseNode, ParseNodeEnclose, ParseNodeHtml};
use katex::types::{ArgType, CssProperty};
use katex::units::make_em;
use katex::{KatexContext, ParseError};

/// How many colours the style sheet has for `\tint`.
pub const TINTS: usize = 6;

pub fn define(context: &mut KatexContext) {
    let mut function = |names, types: &[ArgType], handler: FunctionHandler| {
        context.define_function(FunctionDefSpec {
            node_type: None,
            names,
            props: FunctionPropSpec {
                num_args: types.len(),
                arg_types: Some(types.to_vec()),
                allowed_in_argument: true,
                ..FunctionPropSpec::default()
            },
            handler: Some(handler),
            html_builder: None,
            mathml_builder: None,
        });
    };
    let boxes = &[r"\wavefront", r"\wavefrontin", r"\wavehole", r"\wavesink", r"\focus"];
    function(boxes, &[ArgType::Original], parse_box);
    function(&[r"\tint", r"\partner", r"\place"], &[ArgType::Raw, ArgType::Original], parse_keyed);
    context.define_function_builders(NodeType::Enclose, Some(build_box), None);
}

fn parse_box(
    context: FunctionContext,
    mut arguments: Vec<ParseNode>,
    _: Vec<Option<ParseNode>>,
) -> Result<ParseNode, ParseError> {
    Ok(ParseNode::Enclose(ParseNodeEnclose {
        mode: context.parser.mode,
        loc: None,
        label: context.func_name.into(),
        background_color: None,
        border_color: None,
        body: Box::new(arguments.remove(0)),
    }))
}

fn parse_keyed(
    context: FunctionContext,
    mut arguments: Vec<ParseNode>,
    _: Vec<Option<ParseNode>>,
) -> Result<ParseNode, ParseError> {
    let body = match arguments.remove(1) {
        ParseNode::OrdGroup(group) => group.body,
        body => vec![body],
    };
    let mut key = match &arguments[0] {
        ParseNode::Raw(raw) => raw.string.to_string(),
        _ => String::new(),
    };
    key.retain(|letter| letter.is_ascii_alphanumeric() || ".-".contains(letter));
    let attributes = match context.func_name {
        r"\tint" => vec![
            ("class", format!("tint-{}", key.parse().unwrap_or(0) % TINTS)),
            ("data-partner", format!("tint-{key}")),
        ],
        r"\partner" => vec![("data-partner", key)],
        _ => vec![("data-place", key)],
    };
    let attributes = attributes.into_iter().map(|(name, value)| (name.into(), value)).collect();
    Ok(ParseNode::Html(ParseNodeHtml { mode: context.parser.mode, loc: None, attributes, body }))
}

/// Stacks the contents on an empty `.wave-box` of their height, which the style sheet paints.
fn build_box(
    node: &ParseNode,
    options: &Options,
    context: &KatexContext,
) -> Result<HtmlDomNode, ParseError> {
    let span = |class: &'static str, children| make_span(class, children, None, None);
    let ParseNode::Enclose(node) = node else { return Ok(span("mord", Vec::new()).into()) };
    let arrow = |text| {
        vec![span("wave-arrow", vec![SymbolNode::builder().text(text).build().into()]).into()]
    };
    let bracket = || span("wave-bracket", Vec::new()).into();
    let (class, margin, ornaments) = match node.label.as_str() {
        r"\wavefront" => ("wave-front", 0.15, arrow("↑")),
        r"\wavefrontin" => ("wave-front inward", 0.15, arrow("↓")),
        r"\wavehole" => ("wave-hole", 0.09, Vec::new()),
        r"\wavesink" => ("wave-sink", 0.1, vec![bracket(), bracket()]),
        _ => ("focus", 0.06, Vec::new()),
    };
    let contents = span("wave-contents", vec![build_group(context, &node.body, options, None)?]);
    // Boxes round single letters are all of one height, whatever the letter.
    let (height, depth) = (contents.height.max(0.62) + margin, contents.depth.max(0.12) + margin);
    let mut frame = span("wave-box", ornaments);
    frame.height = height + depth;
    frame.style.insert(CssProperty::Height, make_em(height + depth));
    let children = vec![
        VListElemAndShift::builder().elem(frame.into()).shift(depth).build(),
        VListElemAndShift::builder().elem(contents.into()).shift(0.0).build(),
    ];
    let mut stack = make_v_list(VListParam::IndividualShift { children }, options)?;
    stack.classes.push(class);
    Ok(span("mord", vec![stack.into()]).into())
}
