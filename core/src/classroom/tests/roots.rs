use super::{play, text};
use rippler_equation::solve_in;
use rippler_kernel::check::Flaw;
use rippler_kernel::check::answer::roots::{self, Root};
use rippler_logic::budget::Budget;
use rippler_logic::syntax;

/// A line that is not indented is a problem, with `;` between its statements. Each line beneath is
/// `answer ~> words of the reply`, and solves the exercise just if that begins with "Right".
#[track_caller]
fn replies(lines: &str) {
    let (mut problem, mut wrong) = (String::new(), String::new());
    for line in lines.trim().lines().map(str::trim) {
        let Some((answer, expected)) = line.split_once(" ~> ") else {
            problem = format!("answer\n{}", line.replace("; ", "\n"));
            continue;
        };
        let judgement = play(&problem, &format!("answer {answer}"));
        let said = text(&judgement.feedback);
        let is_said = expected.split('…').all(|words| said.contains(words));
        if !is_said || judgement.solved != expected.starts_with("Right") {
            wrong += &format!("{problem}\n  {line}\n  {said}\n");
        }
    }
    assert!(wrong.is_empty(), "\n{wrong}");
}

#[test]
fn a_root_is_accepted_in_any_form() {
    replies(
        "solve x^2 - 10*x + 1 = 0
            5 + sqrt(24), 5 - sqrt(24) ~> Right…exact algebra
            x = 5 ± 2sqrt(6) ~> Right…exact algebra
            (sqrt(2) + sqrt(3))^2 or 1/(5 + sqrt(24)) ~> Right…exact algebra
            {sqrt(49 +/- 20*sqrt(6))} ~> Right…exact algebra
            e^(±arccosh(5)) ~> Right…exact algebra
        solve x^4 - 4*x^2 + 1 = 0
            ±sqrt(2 ± sqrt(3)) ~> Right…exact algebra
            ±(sqrt(6) ± sqrt(2))/2 ~> Right…exact algebra
            ±2cos(pi/12), ±2sin(pi/12) ~> Right…exact algebra
        solve x^3 + 3*x = 4
            cbrt(2 + sqrt(5)) + cbrt(2 - sqrt(5)) ~> Right…exact algebra
        solve x^3 - 3*x + 1 = 0
            2cos(2pi/9 + 2*pi*k/3) ~> Right…exact algebra
            2sin(pi/18), 2sin(5pi/18), -2sin(7pi/18) ~> Right…exact algebra
        solve 4^x = 9
            ln(3)/ln(2) ~> Right…exact algebra
            1/log(3, 2), log(16, 81) ~> Right…exact algebra
        solve sinh(x) = 1
            -ln(sqrt(2) - 1) ~> Right…exact algebra
        solve abs(x) = x
            x >= 0 ~> Right…exact algebra
            0, x > 0 ~> Right
            x > 0 ~> others
            x > -1/1000 ~> not a root",
    );
}

#[test]
fn a_near_miss_is_refused() {
    replies(
        "solve x^2 = 2
            ±1.41421356237 ~> not a root…1.99999999999125…do not round
            ±1.414213562373095048801688724209698078569671875376948073176 ~> not a root…very little
            sqrt(2) + e^(-10^5), -sqrt(2) ~> not a root…very little
            zeta(2) ~> not a number
            sqrt(2), sqrt(8)/2 ~> there are others
        solve x^2 - 10^8*x + 1 = 0
            10^8, 10^(-8) ~> not a root
        solve (x - 1)*(x - 1 - 10^(-30)) = 0
            1 ~> there are others
        solve sqrt(3*x + 1) - sqrt(x + 4) = 1
            0, 5 ~> 0 is not a root
        solve (x^2 - 1)/(x - 1) = 2
            1 ~> the equation has no value
        assume x > 0; solve x^2 = 4
            ±2 ~> the sides are equal, but x > 0 fails
        solve (x - 2)*(x - cos(x)) = 0
            2 ~> cannot tell…could not find all the roots
            2, 0.739 ~> not a root",
    );
}

#[test]
fn families_are_compared_as_sets() {
    replies(
        "solve sin(x) = 1/2
            pi/6 + 2*pi*k, 5pi/6 + 2*pi*k ~> Right…exact algebra
            (-1)^n*pi/6 + n*pi ~> Right…exact algebra
            pi/2 ± pi/3 + 2*pi*(m - 5000) ~> Right…exact algebra
            pi/6 + 4*pi*k, 13pi/6 - 4*pi*k, -7pi/6 + 2*pi*j ~> Right…exact algebra
            pi/6 + 2*pi*k ~> there are others
            ±pi/6 + 2*pi*k ~> not a root
            pi/6, 5pi/6 ~> there are others
            pi/6 + 2*pi*k if k != 4321, 5pi/6 + 2*pi*k ~> there are others
            pi/6 + 2*pi*k if k < 10^6, 5pi/6 + 2*pi*k ~> there are others
            pi/6 + 2*pi*k + 10^(-20)*k, 5pi/6 + 2*pi*k ~> not a root
        solve sin(x) = 0
            pi*(2k+1), pi*(4k+2), pi*(8k+4), pi*(16k+8), pi*(32k+16), pi*(64k+32), 128k*pi ~> there are others
            pi*k^3 ~> there are others
            pi*k + 2*pi*m ~> Right
        solve tan(x) = 3/4
            arcsin(3/5) + k*pi ~> Right…exact algebra
            2arctan(1/3) + 2k*pi, -arccos(-4/5) + 2k*pi ~> Right…exact algebra
        solve sin(x)/x = 0
            k*pi if k != 0 ~> Right…exact algebra
            k*pi ~> includes 0
        solve sin(x^2) = 0
            ±sqrt(k*pi) ~> Right…exact algebra
            ±sqrt(2k*pi), ±sqrt((2k - 1)*pi) ~> Right
            ±sqrt(2k*pi) ~> there are others
            sqrt(k*pi) ~> there are others
        assume x >= 0, x < 2*pi; solve sin(2*x) = 0
            k*pi/2 if 0 <= k and k <= 3 ~> Right…exact algebra
            k*pi/2 ~> not a root",
    );
}

#[test]
fn parameters_need_no_special_cases() {
    replies(
        "solve a*x^2 + b*x + c = 0 for x
            (-b ± sqrt(b^2 - 4*a*c))/(2*a) ~> Right…exact algebra
            2*c/(-b ∓ sqrt(b^2 - 4*a*c)) ~> Right
            -b/(2*a) ± sqrt(b^2/(4*a^2) - c/a) ~> Right
            (-b ± sqrt(b^2 - 4*a*c))/(2*a), -c/b if a = 0 ~> Right…exact algebra
            (-b ± sqrt(b^2 - 4*a*c))/(2*a), c/b if a = 0 ~> not a root
            (-b ± sqrt(b^2 + 4*a*c))/(2*a) ~> not a root
            (-b + sqrt(b^2 - 4*a*c))/(2*a) ~> not among these
        solve sqrt(x) = a for x
            a^2 if a >= 0 ~> Right…exact algebra
            a^2 ~> not a root
            a^2 if a >= 0 and a < 10^6 ~> not among these
        solve x = a for x
            7000 - abs(a - 7000) ~> not a root
            a + e^(-1000) ~> not a root
            if a = 5 then 6 else a ~> At a = 5
        assume a > 5000; solve x^2 = a^2 for x
            abs(a), -a ~> Right…exact algebra
            a ~> not among these
        solve a*sin(x) + b*cos(x) = c for x
            2arctan((a ± sqrt(a^2 + b^2 - c^2))/(b + c)) + 2k*pi ~> Right
        solve z^3 + h*z + g = 0 for z
            cbrt(-g/2 + sqrt(g^2/4 + h^3/27)) - cbrt(g/2 + sqrt(g^2/4 + h^3/27)) ~> not among these",
    );
}

#[test]
fn a_closed_form_is_marked_at_every_value() {
    replies(
        "sum a^i for i from 0 to n
            if a = 1 then n + 1 else (1 - a^(n+1))/(1 - a) ~> Right…exact algebra
            if(a != 1, (a*a^n - 1)/(a - 1), n + 1) ~> Right…exact algebra
            (1 - a^(n+1))/(1 - a) ~> At a = 1…write: if a = 1 then
            if a = 1 then n else (1 - a^(n+1))/(1 - a) ~> At a = 1
        sum i for i from 1 to n
            n(n+1)/2 + 10^(-40) ~> the sum is 0
            if n < 700 then n(n+1)/2 else 0 ~> the sum is
            n(n+1)/2 + binom(n, 500) ~> the sum is
            n(n+1)/2 + abs(n - 10^9) + n - 10^9 ~> cannot tell",
    );
}

#[test]
fn the_solution_of_another_problem_marks_nothing() {
    let budget = &Budget::new(Budget::USUAL);
    let flaw = |asked: &str| {
        let theory = syntax::problem("solve x = 2").unwrap().theory;
        let solved = solve_in(&theory, &"x = 2".into(), &"x".into(), budget).unwrap();
        let roots = [Root { value: "2".into(), when: Vec::new() }];
        roots::mark(&syntax::problem(asked).unwrap(), Some(&solved), &roots, budget).err()
    };
    assert_eq!(flaw("solve x = 2"), None);
    for other in ["solve x^2 = 4", "assume x > 3\nsolve x = 2"] {
        assert_eq!(flaw(other), Some(Flaw("another equation was solved".into())));
    }
}
