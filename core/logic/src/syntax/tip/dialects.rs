//! The `declare-datatypes` of SMT-LIB 2.5, which is respelled as that of 2.6.

use super::expression::Expression;

/// Each name with its body, if this is `((A …) ((name constructor …) …))`.
pub fn older_datatypes<'a>(
    parameters: &Expression<'a>,
    all: &Expression<'a>,
) -> Option<Vec<(Expression<'a>, Expression<'a>)>> {
    let named = all.items.iter().map(|datatype| datatype.items.split_first());
    let named: Vec<_> = named.collect::<Option<_>>()?;
    let is_older = parameters.is_list
        && parameters.items.iter().all(|parameter| !parameter.is_list)
        && named.iter().all(|(name, _)| !name.is_list && name.keyword() != "par");
    // There, a datatype's own name needs no parameters.
    let completed = |sort: &Expression<'a>| {
        let is_own = named.iter().any(|(name, _)| name.atom == sort.atom);
        (is_own && !parameters.items.is_empty())
            .then(|| sort.listing([std::slice::from_ref(sort), &parameters.items].concat()))
    };
    let datatype = |&(name, constructors): &(&Expression<'a>, &[Expression<'a>])| {
        let mut body = name.listing(constructors.to_vec());
        let fields = body.items.iter_mut().flat_map(|it| it.items.iter_mut().skip(1));
        for sort in fields.filter_map(|field| field.items.get_mut(1)) {
            *sort = completed(sort).unwrap_or_else(|| sort.clone());
        }
        (name.clone(), name.listing(vec![name.spelling("par"), parameters.clone(), body]))
    };
    is_older.then(|| named.iter().map(datatype).collect())
}
