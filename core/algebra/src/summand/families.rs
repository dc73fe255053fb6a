//! Reading a function of the index by the laws that relate it to others of its family.

use super::{Combination, Family, Field, Formed, Kernel, or_else, over};
use crate::NoForm::{DoesNotApply, GaveUp};
use crate::{Quotient, call, collected, power};
use rippler_logic::term::Term;

/// Members of a family that lie further apart than this are taken to be unrelated.
const FURTHEST: i64 = 60;

impl Field<'_> {
    pub(super) fn read_function(&self, term: &Term) -> Formed {
        let inner = term.arguments().iter().map(|argument| self.read(argument));
        let inner: Vec<Combination> = inner.collect::<Formed<_>>()?;
        let rational: Option<Vec<Quotient>> = inner.iter().map(Combination::rational).collect();
        let known = match (term.name().as_str(), rational.as_deref(), &inner[..]) {
            ("!", Some([x]), _) => self.factorial(x),
            ("binom", Some([above, below]), _) => self.binomial(above, below),
            ("fib", Some([x]), _) => self.fibonacci(x),
            ("harmonic", Some([x]), _) => self.harmonic(x),
            ("sin" | "cos", Some([x]), _) if self.expands_angles => self.circular(term, x),
            ("arctan", Some([x]), _) if self.expands_angles => self.arctangent(x),
            ("ln", _, [x]) => self.logarithm(&term.arguments()[0], x),
            _ => Err(DoesNotApply),
        };
        or_else(known, || self.other(term, inner))
    }

    /// The kernel that stands for a family, and how far each argument lies from its own. The
    /// first member to be met is the one.
    fn relative(
        &self,
        name: &str,
        family: Family,
        arguments: &[&Quotient],
    ) -> Formed<(usize, Vec<i64>)> {
        let offsets = |number, kernel: &Kernel| {
            let is_kin = kernel.term.name() == name && !kernel.arguments.is_empty();
            let pairs = is_kin.then(|| arguments.iter().zip(&kernel.arguments))?;
            let offset = |(ours, its): (&&Quotient, _)| (*ours - its).as_integer();
            let near = pairs.map(|pair| offset(pair).filter(|offset| offset.abs() <= FURTHEST));
            Some((number, near.collect::<Option<_>>()?))
        };
        let known = self.find_kernel(offsets)?;
        Ok(known
            .unwrap_or_else(|| (self.member(name, family, arguments), vec![0; arguments.len()])))
    }

    fn member(&self, name: &str, family: Family, arguments: &[&Quotient]) -> usize {
        let term = Term::new(name, arguments.iter().map(|x| x.to_term()).collect::<Vec<_>>());
        self.add_kernel(term, family, arguments.iter().map(|&x| x.clone()).collect())
    }

    fn factorial(&self, x: &Quotient) -> Formed {
        let (number, offsets) = self.relative("!", Family::Gamma, &[x])?;
        Ok(Combination::kernel(number).scaled(&factorial_ratio(x, offsets[0])?))
    }

    fn binomial(&self, above: &Quotient, below: &Quotient) -> Formed {
        let rest = above - below;
        let count = below.as_integer().or(rest.as_integer().filter(|count| *count >= 0));
        if let Some(count) = count.filter(|count| *count <= FURTHEST) {
            let ways = match count {
                ..0 => Quotient::ZERO,
                _ => {
                    over(&factorial_ratio(above, count)?, &factorial_ratio(&count.into(), count)?)?
                }
            };
            return Ok(ways.into());
        }
        let (number, offsets) = self.relative("binom", Family::Gamma, &[above, below])?;
        let divisor = &factorial_ratio(below, offsets[1])?
            * &factorial_ratio(&rest, offsets[0] - offsets[1])?;
        let ratio = over(&factorial_ratio(above, offsets[0])?, &divisor)?;
        (!ratio.is_zero()).then(|| Combination::kernel(number).scaled(&ratio)).ok_or(DoesNotApply)
    }

    fn fibonacci(&self, x: &Quotient) -> Formed {
        let fresh = self.kernels.borrow().len();
        let (number, offsets) = self.relative("fib", Family::Fibonacci, &[x])?;
        let [own, next] = [number, number + 1].map(Combination::kernel);
        if number == fresh {
            self.member("fib", Family::Fibonacci, &[&(x + &Quotient::ONE)]);
            // Cassini's identity.
            let sign = self.read(&power(&Term::integer(-1), &x.to_term()))?;
            let square = self.times(&own, &own.clone().plus(&next))?.plus(&sign);
            self.kernel(number + 1).square.get_or_init(|| square);
        }
        let forward = |(a, b): (Combination, Combination), _| (b.clone(), a.plus(&b));
        let backward = |(a, b): (Combination, Combination), _| (b.minus(&a), a);
        Ok(match offsets[0] {
            steps @ 0.. => (0..steps).fold((own, next), forward).0,
            steps => (steps..0).fold((own, next), backward).0,
        })
    }

    fn harmonic(&self, x: &Quotient) -> Formed {
        let (number, offsets) = self.relative("harmonic", Family::Harmonic, &[x])?;
        let (steps, sign) = (offsets[0], Quotient::from(offsets[0].signum()));
        (steps.min(0)..steps.max(0)).try_fold(Combination::kernel(number), |total, back| {
            Ok(total.plus(&over(&sign, &(x - &back.into()))?.into()))
        })
    }

    fn circular(&self, term: &Term, angle: &Quotient) -> Formed {
        if angle.has(&Term::leaf("pi")) {
            let exact = collected(term, &self.assumptions);
            if !exact.any(&|part| {
                matches!(part.name().as_str(), "sin" | "cos") && part.has_free(&self.name)
            }) {
                return self.read(&exact);
            }
        }
        let [phase, rate] = &self.coefficients(angle)?[..] else { return Err(DoesNotApply) };
        let sign = Quotient::from(if rate.leads_with_minus() { -1 } else { 1 });
        let turn = &(rate * &sign) * &self.index;
        let known = self.find_kernel(|number, kernel| {
            (matches!(kernel.family, Family::Circular) && kernel.arguments[0] == turn)
                .then_some(number)
        })?;
        let number = known.unwrap_or_else(|| self.member("cos", Family::Circular, &[&turn]));
        let [cosine, sine] = [number, number + 1].map(Combination::kernel);
        if known.is_none() {
            self.member("sin", Family::Circular, &[&turn]);
            let square = Combination::from(Quotient::ONE).minus(&self.times(&cosine, &cosine)?);
            self.kernel(number + 1).square.get_or_init(|| square);
        }
        let sine = sine.scaled(&sign);
        let [of_cosine, of_sine] =
            ["cos", "sin"].map(|f| self.constant(&call(f, &phase.to_term())));
        Ok(match term.name().as_str() {
            "sin" => sine.scaled(&of_cosine?).plus(&cosine.scaled(&of_sine?)),
            _ => cosine.scaled(&of_cosine?).minus(&sine.scaled(&of_sine?)),
        })
    }

    /// arctan((y − x)/(1 + x·y)) is arctan y − arctan x where 1 + x·y is positive. This looks for
    /// an x that is linear in the index, with y the same a few indices on.
    fn arctangent(&self, value: &Quotient) -> Formed {
        let reciprocal = over(&Quotient::ONE, value)?;
        let [_, middle, leading] = &self.coefficients(&reciprocal)?[..] else {
            return Err(DoesNotApply);
        };
        let difference = (1..=4).find_map(|steps| {
            let rate = leading * &steps.into();
            let gap = &rate * &steps.into();
            let start = (&(middle * &steps.into()) - &gap).over(&2.into())?;
            let x = &(&rate * &self.index) + &start;
            let y = &x + &gap;
            let below = &(&x * &y) + &Quotient::ONE;
            let holds = &below * value == gap && self.assumptions.is_positive(&below.to_term());
            let [x, y] = [x, y].map(|own| call("arctan", &own.to_term()));
            holds.then(|| y - x)
        });
        self.read(&difference.ok_or(DoesNotApply)?)
    }

    /// The logarithms of its factors, each made positive.
    fn logarithm(&self, term: &Term, value: &Combination) -> Formed {
        if let ("abs", [inner]) = term.parts() {
            return self.logarithm(inner, &self.read(inner)?);
        }
        let [(monomial, coefficient)] = &value.0[..] else { return Err(DoesNotApply) };
        let (number, factors) = coefficient.factors().ok_or(GaveUp)?;
        let mut total = self.logarithm_of(&number)?;
        for (factor, times) in &factors {
            total = total.plus(&self.logarithm_of(factor)?.scaled(&(*times).into()));
        }
        total = total.plus(&self.logarithm_of(&monomial.ratio)?.scaled(&self.index));
        monomial.kernels.iter().try_fold(total, |total, &(number, times)| {
            let kernel = self.kernel(number);
            let own = match kernel.family {
                Family::Root => {
                    self.read(&(call("ln", &kernel.term.arguments()[0]) / Term::integer(2)))?
                }
                Family::Gamma if kernel.term.name() == "!" => {
                    self.other(&call("ln", &kernel.term), vec![Combination::kernel(number)])?
                }
                _ => return Err(DoesNotApply),
            };
            Ok(total.plus(&own.scaled(&times.into())))
        })
    }

    fn logarithm_of(&self, factor: &Quotient) -> Formed {
        let known = self.find_kernel(|number, kernel| {
            (matches!(kernel.family, Family::Logarithm) && kernel.arguments[0] == *factor)
                .then_some(number)
        })?;
        if let Some(number) = known {
            return Ok(Combination::kernel(number));
        }
        let term = call("ln", &collected(&call("abs", &factor.to_term()), &self.assumptions));
        Ok(match factor.has(&self.name) {
            true => {
                Combination::kernel(self.add_kernel(term, Family::Logarithm, vec![factor.clone()]))
            }
            false => self.constant(&term)?.into(),
        })
    }
}

/// x!/(x − count)!, unless that divides by zero.
fn factorial_ratio(x: &Quotient, count: i64) -> Formed<Quotient> {
    let factors = (count.min(0)..count.max(0)).map(|back| x - &back.into());
    let product = factors.fold(Quotient::ONE, |product, factor| &product * &factor);
    if count < 0 { over(&Quotient::ONE, &product) } else { Ok(product) }
}
