package dev.galilean.setup.steps;

/** How long what a step returns lives; the shortest comes first. */
public enum Lifetime {
    TEST,
    CLASS,
    RUN
}
