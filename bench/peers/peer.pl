% Times difference matching and generalization in SWI-Prolog: swipl peer.pl -- GOALS

:- use_module(library(terms)).
:- initialization(main, main).

main([File]) :-
    set_prolog_flag(stack_limit, 8 000 000 000),
    read_file_to_terms(File, Goals, []),
    forall(member(Goal, Goals), Goal).

matches(Written, Instance) :-
    marked(Written, Pattern),
    timed(aggregate_all(count, difference_match(Pattern, Instance, _), Count), Seconds),
    report(Seconds, Count).

subsumer(A, B) :-
    timed(term_subsumer(A, B, General), Seconds),
    aggregate_all(count, sub_term(_, General), Size),
    report(Seconds, Size).

% Basin and Walsh's clauses: a variable, a constant, a shared function, a hidden function.
difference_match('$variable'(Value), Instance, Instance) :-
    !,
    Value = Instance.
difference_match(Constant, Instance, Constant) :-
    atomic(Constant),
    !,
    Constant == Instance.
difference_match(Pattern, Instance, Annotated) :-
    Pattern =.. [Function | Patterns],
    (   Instance =.. [Function | Instances],
        match_each(Patterns, Instances, Arguments),
        Annotated =.. [Function | Arguments]
    ;   match_one(Patterns, Instance, Arguments),
        Front =.. [Function | Arguments],
        Annotated = front(Front)
    ).

match_each([], [], []).
match_each([Pattern | Patterns], [Instance | Instances], [Annotated | Rest]) :-
    difference_match(Pattern, Instance, Annotated),
    match_each(Patterns, Instances, Rest).

match_one([Pattern | Hidden], Instance, [hole(Annotated) | Hidden]) :-
    difference_match(Pattern, Instance, Annotated).
match_one([Hidden | Patterns], Instance, [Hidden | Rest]) :-
    match_one(Patterns, Instance, Rest).

% A variable that has been bound must still be told from the pattern's own structure.
marked(Variable, '$variable'(Variable)) :-
    var(Variable),
    !.
marked(Term, Marked) :-
    Term =.. [Function | Arguments],
    maplist(marked, Arguments, MarkedArguments),
    Marked =.. [Function | MarkedArguments].

% The mean time of Goal, over enough runs for the clock. It leaves Goal's first solution.
timed(Goal, Seconds) :-
    copy_term(Goal, Fresh),
    cpu_time(Goal, Once),
    (   Once > 0.2
    ->  Seconds = Once
    ;   cpu_time(\+ \+ Fresh, Warm),
        Runs is ceiling(0.06 / max(Warm, 1.0e-6)),
        cpu_time(forall(between(1, Runs, _), Fresh), Total),
        Seconds is Total / Runs
    ).

cpu_time(Goal, Seconds) :-
    statistics(cputime, Start),
    once(Goal),
    statistics(cputime, End),
    Seconds is End - Start.

report(Seconds, Outcome) :-
    format("timed ~9f ~d~n", [Seconds, Outcome]).
