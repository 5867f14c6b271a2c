package dev.galilean.setup;

/** How long the value of a {@link OncePer} step lives. */
public enum Scope {
    /** Until the top-level test class is over, with its {@code @Nested} classes and its {@code @AfterAll} methods. */
    CLASS,
    /** Until the launcher session closes. That is the whole run of one JVM, so each fork has a value of its own. */
    RUN
}
