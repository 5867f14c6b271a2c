package dev.galilean.isolation.polluters;

/** Ends a trial that blames nobody. Its message is empty, or says why. */
final class NoProof extends Exception {
    private static final long serialVersionUID = 1L;

    /** What the victim is then, for one test and for several. */
    enum Kind {
        FAILS_ALONE("also fails alone", "also fail alone"),
        CANNOT_TELL(
                "fails in a new JVM, where it cannot be told whether order matters",
                "fail in a new JVM, where it cannot be told whether order matters"),
        FAILS_IN_NEW_JVMS("fails in a new JVM in any order", "fail in a new JVM in any order"),
        FLAKY("is flaky", "are flaky"),
        NOT_REPEATED("did not fail again, so it may be flaky", "did not fail again, so they may be flaky"),
        NOT_RUN("could not be run again", "could not be run again"),
        NO_TIME("is left, as the time is up", "are left, as the time is up");

        final String one;
        final String many;

        Kind(String one, String many) {
            this.one = one;
            this.many = many;
        }
    }

    final Kind kind;

    NoProof(Kind kind) {
        this(kind, "");
    }

    NoProof(Kind kind, String why) {
        super(why);
        this.kind = kind;
    }
}
