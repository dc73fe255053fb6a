//! The elementary functions at any precision. Each series is summed in ball arithmetic, so the only
//! error left to bound is that of the terms left out.

use super::ball::Ball;
use super::dyadic::Dyadic;
use super::end::{Elementary, End, Toward};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

type Fine = Ball<Dyadic>;

/// Bits beyond those asked for, to absorb the rounding of a series.
const GUARD: u32 = 24;
/// The exponential of a number of more bits than this is out of range.
const LARGEST_EXPONENT: i64 = 36;
/// An angle of more bits than this would need too many digits of π.
const LARGEST_ANGLE: i64 = 40_000;

fn doubled(ball: &Fine, times: i64) -> Fine {
    Ball::between(ball.low.doubled(times), ball.high.doubled(times), ball.bits)
}

fn whole(value: BigInt, bits: u32) -> Fine {
    Ball::at(Dyadic::new(value, 0), bits)
}

/// Sums a series in which each term is at most half the size of the last, so that all those left
/// out come to no more than the last one taken. `next` is given a term and the next one's number.
fn series(first: Fine, next: impl Fn(&Fine, i32) -> Option<Fine>) -> Option<Fine> {
    let negligible = first.magnitude().order() - i64::from(first.bits);
    let (mut total, mut term) = (first.clone(), first);
    for number in 1.. {
        let size = term.magnitude();
        if size.is_zero() || size.order() < negligible {
            break;
        }
        term = next(&term, number).filter(Ball::is_in_range)?;
        total = total.plus(&term);
    }
    Some(total.widened(&term.magnitude()))
}

/// `x + x·ratio/3 + x·ratio²/5 + …`, for a ratio of size at most ½. With `x²` as the ratio that is
/// arctanh x, and with `−x²` it is arctan x.
fn odd_series(x: &Fine, ratio: &Fine) -> Option<Fine> {
    series(x.clone(), |term, k| {
        term.times(ratio).times(&x.whole(2 * k - 1)).over(&x.whole(2 * k + 1))
    })
}

/// As [`odd_series`] at `1/n`, for n ≥ 3, but in fixed point, where it needs only short divisions.
fn odd_series_at_inverse(n: u32, alternates: bool, bits: u32) -> Fine {
    let places = bits + GUARD;
    let (mut power, mut total, mut count) = ((BigInt::from(1) << places) / n, BigInt::zero(), 0u32);
    while !power.is_zero() {
        let term = &power / (2 * count + 1);
        total += if alternates && count % 2 == 1 { -term } else { term };
        (power, count) = (power / (n * n), count + 1);
    }
    // Each term is cut by less than one place, and those left out come to less than two.
    let end = |whole| Dyadic::new(whole, -i64::from(places));
    Ball::between(end(&total - (count + 2)), end(&total + (count + 2)), bits)
}

/// By Machin's formula.
pub fn pi(bits: u32) -> Fine {
    let arctangent = |n| odd_series_at_inverse(n, true, bits);
    doubled(&arctangent(5), 4).minus(&doubled(&arctangent(239), 2))
}

/// Halves the argument until the series is quick, and squares the result as often.
pub fn exponential(x: &Dyadic, bits: u32) -> Option<Fine> {
    (x.order() <= LARGEST_EXPONENT).then_some(())?;
    let halvings = (x.order() + i64::from(bits.isqrt())).max(0);
    let small = Ball::at(x.doubled(-halvings), bits + GUARD + halvings as u32);
    let root = series(small.whole(1), |term, k| term.times(&small).over(&small.whole(k)))?;
    Some((0..halvings).fold(root, |power, _| power.square()))
}

/// With `x = m·2ᵏ` and m between ¾ and 1½, it is `2·arctanh((m − 1)/(m + 1)) + k·ln 2`.
pub fn logarithm(x: &Dyadic, bits: u32) -> Option<Fine> {
    let bits = bits + GUARD;
    let k = x.order() - i64::from(x.doubled(-x.order()) < Dyadic::of_float(0.75));
    let m = Ball::at(x.doubled(-k), bits);
    let z = m.minus(&m.whole(1)).over(&m.plus(&m.whole(1)))?;
    let of_power = odd_series_at_inverse(3, false, bits).times(&whole(k.into(), bits));
    Some(doubled(&odd_series(&z, &z.square())?.plus(&of_power), 1))
}

/// Three halvings of the angle bring any tangent below ⅕.
pub fn arctangent(x: &Dyadic, bits: u32) -> Option<Fine> {
    let halved = |tangent: Fine, _| {
        let one = tangent.whole(1);
        tangent.over(&one.plus(&one.plus(&tangent.square()).apply(Elementary::Root(2))?))
    };
    let small = (0..3).try_fold(Ball::at(x.clone(), bits + GUARD), halved)?;
    Some(doubled(&odd_series(&small, &small.square().negated())?, 3))
}

/// The sine of `x` and this many right angles.
pub fn sine(x: &Dyadic, right_angles: u8, bits: u32) -> Option<Fine> {
    (x.order() <= LARGEST_ANGLE).then_some(())?;
    let wide = bits + GUARD + x.order().max(0) as u32;
    let (x, right_angle) = (Ball::at(x.clone(), wide), doubled(&pi(wide), -1));
    let half = Ball::at(Dyadic::power_of_two(-1), wide);
    let nearest = x.over(&right_angle)?.plus(&half).low.to_whole(Toward::Below);
    // What is left is hardly over π/4, so its square is below 1.
    let rest = x.minus(&right_angle.times(&whole(nearest.clone(), wide)));
    let rest = Ball { bits: bits + GUARD, ..rest };
    let quadrant = (nearest + right_angles).mod_floor(&4.into()).to_i32()?;
    let (first, power) = if quadrant % 2 == 0 { (rest.clone(), 1) } else { (rest.whole(1), 0) };
    let ratio = rest.square().negated();
    let value = series(first, |term, k| {
        term.times(&ratio).over(&rest.whole((2 * k + power - 1) * (2 * k + power)))
    })?;
    Some(if quadrant < 2 { value } else { value.negated() })
}
