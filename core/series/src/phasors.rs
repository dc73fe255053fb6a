//! Sums of complex exponentials. Multiplying them adds their angles, so they turn products of sines
//! and cosines into sums, and give the real and imaginary parts of a quotient.

use super::plan::whole_number;
use rippler_algebra::{Assumptions, Quotient, call, collected, power, sum_of};
use rippler_logic::term::Term;

const MOST_PHASORS: usize = 200;
const MOST_TIMES: i64 = 24;

/// The name of √−1.
const IMAGINARY: &str = "imaginary";

/// e to the power of √−1 times the angle.
pub fn turn(angle: &Term) -> Term {
    call("exp", &(Term::leaf(IMAGINARY) * angle))
}

pub fn is_turn(term: &Term) -> bool {
    term.name() == "exp" && term.at(&[0, 0]).is_some_and(|first| first.name() == IMAGINARY)
}

/// Whether it is a circular function of the index.
pub fn is_wave(term: &Term, index: &Term) -> bool {
    matches!(term.name().as_str(), "sin" | "cos" | "tan") && term.has_free(index)
}

/// A real amplitude times the turn through an angle, and perhaps times √−1.
#[derive(Clone)]
struct Phasor {
    angle: Quotient,
    is_imaginary: bool,
    amplitude: Quotient,
}

/// An amplitude times the sine or the cosine of an angle.
#[derive(Clone)]
pub struct Wave {
    pub amplitude: Quotient,
    pub is_sine: bool,
    pub angle: Quotient,
}

impl Wave {
    pub fn term(&self) -> Term {
        let function = if self.is_sine { "sin" } else { "cos" };
        self.amplitude.factored() * call(function, &self.angle.factored())
    }
}

struct Reader<'a> {
    assumptions: &'a Assumptions,
    /// If there is one, sines and cosines without it are left in the amplitudes.
    index: Option<&'a Term>,
}

/// A real term as a sum of waves, of which one may have the angle 0.
pub fn waves(term: &Term, index: Option<&Term>, assumptions: &Assumptions) -> Option<Vec<Wave>> {
    let reader = Reader { assumptions, index };
    reader.is_periodic(term).then(|| reader.read(term))?.map(|phasors| real_part(&phasors))
}

/// A term with its products of sines and cosines as sums, above and below each line. `None` if it
/// has no sine or cosine.
pub fn linearized(term: &Term, index: Option<&Term>, assumptions: &Assumptions) -> Option<Term> {
    let waves = waves(term, index, assumptions)?;
    Some(half_angled(&waves, assumptions).unwrap_or_else(|| written(&waves, assumptions)))
}

/// The value of `Re(…)` or `Im(…)`.
pub fn part(term: &Term, assumptions: &Assumptions) -> Option<Term> {
    let mut phasors = Reader { assumptions, index: None }.read(term.arguments().first()?)?;
    if term.name() == "Im" {
        let down = Phasor { angle: Quotient::ZERO, is_imaginary: true, amplitude: (-1).into() };
        phasors = product(&phasors, &[down])?;
    }
    let waves = real_part(&phasors);
    Some(half_angled(&waves, assumptions).unwrap_or_else(|| written(&waves, assumptions)))
}

/// Waves over a power of 1 − cos α, which is 2·sin²(α/2), with that sine cancelled as far as it
/// goes; and the like for 1 + cos α.
fn half_angled(waves: &[Wave], assumptions: &Assumptions) -> Option<Term> {
    let below = Quotient::common_denominator(waves.iter().map(|wave| &wave.amplitude));
    let mut periodic = below.factors()?.1.into_iter().filter_map(|(factor, times)| {
        let [cosine] = &factor.kernels()[..] else { return None };
        let ("cos", [angle]) = cosine.parts() else { return None };
        let is_sine = factor.root(cosine)?.as_integer().filter(|root| root.abs() == 1)? == 1;
        Some((factor, times, is_sine, Quotient::read(angle, assumptions)?))
    });
    let (factor, times, is_sine, angle) = periodic.next().filter(|_| periodic.next().is_none())?;
    let cleared = |wave: &Wave| Wave { amplitude: &wave.amplitude * &below, ..wave.clone() }.term();
    let mut above = Reader { assumptions, index: None }.read(&sum_of(waves.iter().map(cleared)))?;
    let half = Wave { amplitude: Quotient::ONE, is_sine, angle: angle.over(&2.into())? };
    let mut left = 2 * times;
    while let Some(quotient) = divided(&above, &half, &angle).filter(|_| left > 0) {
        (above, left) = (quotient, left - 1);
    }
    let scale = factor.over(&if is_sine { -2 } else { 2 }.into())?.raised(times)?.over(&below)?;
    let scale = scale.over(&Quotient::read(&half.term(), assumptions)?.raised(left)?)?;
    let scaled = |wave: Wave| Wave { amplitude: &wave.amplitude * &scale, ..wave };
    Some(written(&real_part(&above).into_iter().map(scaled).collect::<Vec<_>>(), assumptions))
}

/// The exact quotient by the sine or cosine of half an angle, if there is one.
fn divided(phasors: &[Phasor], half: &Wave, angle: &Quotient) -> Option<Vec<Phasor>> {
    let (mut rest, mut quotient) = (phasors.to_vec(), Vec::new());
    while let Some(first) = rest.first() {
        let height = |own: &Phasor| {
            let steps = (&own.angle - &first.angle).over(angle)?.as_integer()?;
            (own.is_imaginary == first.is_imaginary && steps.abs() <= MOST_TIMES).then_some(steps)
        };
        let mut kin: Vec<(i64, &Phasor)> =
            rest.iter().filter_map(|own| Some((height(own)?, own))).collect();
        kin.sort_by_key(|(height, _)| *height);
        let [_, .., (_, top)] = kin[..] else { return None };
        quotient.push(Phasor { angle: &top.angle - &half.angle, ..top.clone() });
        let lower = if half.is_sine { top.amplitude.clone() } else { -&top.amplitude };
        let lower = Phasor { angle: &top.angle - angle, amplitude: lower, ..*top };
        let cancelling = Phasor { amplitude: -&top.amplitude, ..top.clone() };
        rest = gathered(rest.into_iter().chain([cancelling, lower]));
    }
    product(
        &quotient,
        &[Phasor { angle: Quotient::ZERO, is_imaginary: half.is_sine, amplitude: 2.into() }],
    )
}

fn written(waves: &[Wave], assumptions: &Assumptions) -> Term {
    collected(&sum_of(waves.iter().map(Wave::term)), assumptions)
}

impl Reader<'_> {
    fn is_periodic(&self, term: &Term) -> bool {
        term.any(&|part| match part.name().as_str() {
            "sin" | "cos" => self.index.is_none_or(|index| part.has_free(index)),
            name => name == IMAGINARY,
        })
    }

    fn read(&self, term: &Term) -> Option<Vec<Phasor>> {
        let real = |term| Quotient::read(term, self.assumptions);
        let phasor = |angle, is_imaginary, amplitude| Phasor { angle, is_imaginary, amplitude };
        let negated =
            |term| product(&self.read(term)?, &[phasor(Quotient::ZERO, false, (-1).into())]);
        match term.parts() {
            _ if !self.is_periodic(term) => Some(vec![phasor(Quotient::ZERO, false, real(term)?)]),
            _ if is_turn(term) => {
                Some(vec![phasor(real(term.at(&[0, 1])?)?, false, Quotient::ONE)])
            }
            ("+", [a, b]) => Some(gathered([self.read(a)?, self.read(b)?].concat())),
            ("-", [a, b]) => Some(gathered([self.read(a)?, negated(b)?].concat())),
            ("-", [a]) => negated(a),
            ("*", [a, b]) => product(&self.read(a)?, &self.read(b)?),
            ("/", [a, b]) => product(&self.read(a)?, &self.raised(b, -1)?),
            ("^", [base, exponent]) => match whole_number(exponent) {
                Some(times) => self.raised(base, times),
                None => self.symbolic_power(base, exponent),
            },
            (function @ ("sin" | "cos"), [angle]) if !self.is_periodic(angle) => {
                let (angle, half) = (real(angle)?, Quotient::ONE.over(&2.into())?);
                let is_sine = function == "sin";
                let first = if is_sine { -&half } else { half.clone() };
                Some(vec![phasor(angle.clone(), is_sine, first), phasor(-&angle, is_sine, half)])
            }
            _ => None,
        }
    }

    fn symbolic_power(&self, base: &Term, exponent: &Term) -> Option<Vec<Phasor>> {
        let real = |term: &Term| Quotient::read(term, self.assumptions);
        let (angle, amplitude) = match &self.read(base)?[..] {
            [Phasor { angle, is_imaginary: false, amplitude }] => {
                (angle * &real(exponent)?, real(&power(&amplitude.factored(), exponent))?)
            }
            _ => return None,
        };
        Some(vec![Phasor { angle, is_imaginary: false, amplitude }])
    }

    fn raised(&self, base: &Term, times: i64) -> Option<Vec<Phasor>> {
        match base.parts() {
            ("*", [a, b]) => return product(&self.raised(a, times)?, &self.raised(b, times)?),
            ("^", [inner, own]) if whole_number(own).is_some() => {
                return self.raised(inner, whole_number(own)?.checked_mul(times)?);
            }
            _ => (times.abs() <= MOST_TIMES).then_some(())?,
        }
        let own = self.read(base)?;
        let own = if times < 0 { self.reciprocal(base, &own)? } else { own };
        let one = Phasor { angle: Quotient::ZERO, is_imaginary: false, amplitude: Quotient::ONE };
        (0..times.abs()).try_fold(vec![one], |power, _| product(&power, &own))
    }

    /// Multiplies above and below by the conjugate, unless the term is real already.
    fn reciprocal(&self, term: &Term, phasors: &[Phasor]) -> Option<Vec<Phasor>> {
        let conjugate = |own: &Phasor| Phasor {
            angle: -&own.angle,
            amplitude: if own.is_imaginary { -&own.amplitude } else { own.amplitude.clone() },
            ..*own
        };
        let above: Vec<Phasor> = match term.any(&is_turn) {
            true => phasors.iter().map(conjugate).collect(),
            false if self.index.is_some() && self.is_periodic(term) => return None,
            false => self.read(&Term::integer(1))?,
        };
        let below = written(&real_part(&product(phasors, &above)?), self.assumptions);
        let amplitude = Quotient::ONE.over(&Quotient::read(&below, self.assumptions)?)?;
        product(&above, &[Phasor { angle: Quotient::ZERO, is_imaginary: false, amplitude }])
    }
}

fn product(left: &[Phasor], right: &[Phasor]) -> Option<Vec<Phasor>> {
    let times = |a: &Phasor, b: &Phasor| {
        let amplitude = &a.amplitude * &b.amplitude;
        Phasor {
            angle: &a.angle + &b.angle,
            is_imaginary: a.is_imaginary != b.is_imaginary,
            amplitude: if a.is_imaginary && b.is_imaginary { -&amplitude } else { amplitude },
        }
    };
    let pairs = left.iter().flat_map(|a| right.iter().map(move |b| times(a, b)));
    (left.len() * right.len() <= MOST_PHASORS).then(|| gathered(pairs))
}

fn gathered(phasors: impl IntoIterator<Item = Phasor>) -> Vec<Phasor> {
    let mut found: Vec<Phasor> = Vec::new();
    for own in phasors {
        match found.iter_mut().find(|p| p.is_imaginary == own.is_imaginary && p.angle == own.angle)
        {
            Some(like) => like.amplitude = &like.amplitude + &own.amplitude,
            None => found.push(own),
        }
    }
    found.retain(|own| !own.amplitude.is_zero());
    found
}

fn real_part(phasors: &[Phasor]) -> Vec<Wave> {
    // The real part of √−1 times a turn is minus a sine, and a sine changes sign with its angle.
    let upright = |own: &Phasor| {
        let is_turned = own.angle.leads_with_minus();
        let is_negated = own.is_imaginary && !is_turned;
        Phasor {
            angle: if is_turned { -&own.angle } else { own.angle.clone() },
            amplitude: if is_negated { -&own.amplitude } else { own.amplitude.clone() },
            ..*own
        }
    };
    let real = phasors.iter().filter(|own| !own.is_imaginary || !own.angle.is_zero());
    let wave = |Phasor { angle, is_imaginary, amplitude }| Wave {
        amplitude,
        is_sine: is_imaginary,
        angle,
    };
    gathered(real.map(upright)).into_iter().map(wave).collect()
}
